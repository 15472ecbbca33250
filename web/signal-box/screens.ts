import type { Screen } from "../frame/screens.ts";

export const signalBoxScreens: Screen[] = [];
