import { createComponent, mergeProps } from "solid-js";
import type { SafeWorkingSystem } from "#shared/network/network.ts";
import { isWorkedUnder } from "#shared/subjects/authorities/first-draft.ts";
import type { Action, Feature, FormStart } from "#web/workplace/feature.ts";
import { AuthorityDetails } from "./AuthorityDetails.tsx";
import { AuthorityList } from "./AuthorityList.tsx";
import { ClearForm } from "./ClearForm.tsx";
import { InstructionForm } from "./InstructionForm.tsx";
import { OccupancyForm } from "./OccupancyForm.tsx";
import { openOnScreen } from "./on-screen.ts";
import { PermitForm } from "./PermitForm.tsx";
import { SwaForm } from "./SwaForm.tsx";
import { VehiclesForm } from "./VehiclesForm.tsx";
import { WarrantForm } from "./WarrantForm.tsx";

const inked = { group: "Authorities", permission: "control" } as const;
const boxIsUnder =
  (...systems: SafeWorkingSystem[]): Action["fits"] =>
  ({ span }, { network }) =>
    isWorkedUnder(network(), span, systems);
const underSignals = boxIsUnder("automatic", "midland");

const PaperWarrantForm = (start: FormStart) => createComponent(WarrantForm, mergeProps(start, { onPaper: true }));

export const authoritiesFeature: Feature = {
  actions: [
    {
      ...inked,
      title: "Track warrant",
      word: "tw",
      key: "Alt+W",
      fits: boxIsUnder("track-warrant"),
      Form: WarrantForm,
    },
    { ...inked, title: "Track occupancy (Mis.71)", word: "occ", key: "Alt+O", fits: () => true, Form: OccupancyForm },
    { ...inked, title: "Track and time permit (Mis.60)", word: "permit", fits: underSignals, Form: PermitForm },
    { ...inked, title: "Safe Working Authority", word: "swa", fits: underSignals, Form: SwaForm },
    {
      ...inked,
      title: "Operating instruction (Mis.50)",
      word: "oi",
      fits: boxIsUnder("midland"),
      Form: InstructionForm,
    },
    { ...inked, title: "Report clear", word: "clear", Form: ClearForm },
    { ...inked, title: "Warrant written on paper", word: "paper", Form: PaperWarrantForm },
    { ...inked, title: "Vehicles left on a loop", word: "tonnage", Form: VehiclesForm },
  ],
  sections: [
    { title: "In effect", open: true, count: (workplace) => openOnScreen(workplace).length, View: AuthorityList },
  ],
  Details: AuthorityDetails,
};
