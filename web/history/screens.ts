import type { Screen } from "../frame/screens.ts";

export const historyScreens: Screen[] = [];
