import type { Feature } from "#web/workplace/feature.ts";
import { PlotForm } from "./PlotForm.tsx";
import { SelectedTrain } from "./SelectedTrain.tsx";
import { countOnTrack, TrainList } from "./TrainList.tsx";
import { ActivityForm, CancelForm, DescribeForm } from "./train-forms.tsx";

const inked = { group: "Trains", permission: "control" } as const;
const planned = { group: "Trains", permission: "plan-work" } as const;

export const trainsFeature: Feature = {
  actions: [
    { ...inked, title: "Train details", word: "consist", Form: DescribeForm },
    { ...inked, title: "Shunt, crew change or break", word: "shunt", Form: ActivityForm },
    {
      ...planned,
      title: "Extra or altered train",
      word: "extra",
      fits: ({ from, to }) => !!from.place && !!to.place && from.place !== to.place,
      Form: PlotForm,
    },
    { ...planned, title: "Cancel a train", word: "cancel", Form: CancelForm },
  ],
  sections: [{ title: "Trains", open: true, count: countOnTrack, View: TrainList }],
  Details: SelectedTrain,
};
