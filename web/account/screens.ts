import { lazy } from "solid-js";
import type { Screen } from "../frame/screens.ts";

const People = lazy(async () => ({ default: (await import("./People.tsx")).People }));
const OwnAccount = lazy(async () => ({ default: (await import("./OwnAccount.tsx")).OwnAccount }));

export const accountScreens: Screen[] = [
  { path: "/people", title: "People", permission: "administer", beforeNetwork: true, View: People },
  { path: "/account", title: "Account", permission: "watch", beforeNetwork: true, View: OwnAccount },
];
