import type { Screen } from "../frame/screens.ts";

export const handoverScreens: Screen[] = [];
