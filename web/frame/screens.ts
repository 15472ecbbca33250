import type { Component } from "solid-js";
import type { Permission } from "#shared/people/roles.ts";
import { accountScreens } from "../account/screens.ts";
import { adminScreens } from "../admin/screens.ts";
import { OwnDesk, WatchedSheet } from "../desk/Desk.tsx";
import { Desks } from "../desks/Desks.tsx";
import { handoverScreens } from "../handover/screens.ts";
import { historyScreens } from "../history/screens.ts";
import { ncmScreens } from "../ncm/screens.ts";
import { signalBoxScreens } from "../signal-box/screens.ts";

export interface Screen {
  path: string;
  /** Its name in the menu. Without one it is reached only by links. */
  title?: string;
  permission: Permission;
  /** It is of use before any network has been imported. */
  beforeNetwork?: true;
  View: Component;
}

export const SCREENS: Screen[] = [
  { path: "/desk", title: "My desk", permission: "control", View: OwnDesk },
  { path: "/desks", title: "All desks", permission: "watch", View: Desks },
  { path: "/sheet/:diagram", permission: "watch", View: WatchedSheet },
  ...handoverScreens,
  ...ncmScreens,
  ...signalBoxScreens,
  ...historyScreens,
  ...adminScreens,
  ...accountScreens,
];
