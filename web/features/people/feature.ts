import { lazy } from "solid-js";
import type { Feature } from "#web/workplace/feature.ts";

const People = lazy(() => import("./People.tsx"));
const OwnAccount = lazy(() => import("./OwnAccount.tsx"));

export const peopleFeature: Feature = {
  screens: [
    { path: "/people", title: "People", permission: "administer", beforeNetwork: true, View: People },
    { path: "/account", title: "Account", permission: "watch", beforeNetwork: true, View: OwnAccount },
  ],
};
