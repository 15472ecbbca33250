export const DeskCalls = () => null;
