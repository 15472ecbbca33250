export const stormyOffice = 0;
