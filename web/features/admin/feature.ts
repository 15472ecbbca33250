import { lazy } from "solid-js";
import type { Feature } from "#web/workplace/feature.ts";

export const adminFeature: Feature = {
  screens: [
    {
      path: "/admin",
      title: "Administration",
      permission: "load-timetables",
      beforeNetwork: true,
      View: lazy(() => import("./Administration.tsx")),
    },
    {
      path: "/admin/network",
      permission: "administer",
      beforeNetwork: true,
      View: lazy(() => import("./ImportNetwork.tsx")),
    },
    {
      path: "/admin/timetable",
      permission: "load-timetables",
      View: lazy(() => import("./ImportTimetable.tsx")),
    },
  ],
};
