import { lazy } from "solid-js";
import type { Feature } from "#web/workplace/feature.ts";
import { Handovers } from "./Handovers.tsx";
import { HoursOfDuty } from "./HoursOfDuty.tsx";
import { PackForm } from "./PackForm.tsx";
import { LeaveForm, StartHandover } from "./StartHandover.tsx";
import { TakeoverForm } from "./Takeovers.tsx";

export const handoverFeature: Feature = {
  screens: [{ path: "/secondary-handover", permission: "control", View: lazy(() => import("./Receive.tsx")) }],
  actions: [
    { title: "Hand over", group: "Desk", word: "handover", key: "Alt+H", permission: "control", Form: StartHandover },
    { title: "Handover pack", group: "Desk", word: "pack", permission: "control", Form: PackForm },
    { title: "Takeover", group: "Desk", word: "takeover", permission: "manage-desks", Form: TakeoverForm },
    { title: "Leave unattended", group: "Desk", word: "leave", permission: "control", Form: LeaveForm },
  ],
  sections: [{ title: "Hours of duty", View: HoursOfDuty }],
  Lead: Handovers,
};
