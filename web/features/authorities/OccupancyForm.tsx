import { createMemo, Show } from "solid-js";
import { PROTECTIONS, type Protection, VEHICLES, type Vehicle } from "#shared/model/authority-terms.ts";
import { order } from "#shared/railway/commands.ts";
import { bulletinsWithBoards } from "#shared/subjects/authorities/first-draft.ts";
import { TRACK_SET_WORDS, TRACK_SETS, trackSetOf } from "#shared/subjects/authorities/track-sets.ts";
import { CheckField, ChoiceField, choicesOf, createFields, given, givenList, Row, TextField } from "#web/ui/fields.tsx";
import { TimeField, TrainField, typedInstant } from "#web/workplace/railway-fields.tsx";
import { useWorkplace } from "#web/workplace/workplace.ts";
import {
  type AuthorityStart,
  ClearByField,
  createLimits,
  LimitFields,
  More,
  NowAtField,
  RouteField,
  TrackField,
} from "./limit-fields.tsx";
import { PrepareForm } from "./PrepareForm.tsx";

const MOVEMENTS = choicesOf({ workBetween: "Work", proceed: "Proceed" });
const VEHICLE_CHOICES = choicesOf({ "": "None, or a hi-rail that proceeds", ...VEHICLES });
const PROTECTION_WORDS: Record<string, Protection> = { foul: "foul-time", csp: "compulsory-stop", lockout: "lockout" };

const NO_BOARDS =
  "No information bulletin in force has compulsory stop protection plotted for this time. Record the bulletin, and plot its site as planned work.";

/** Manual 14.2.8: the Mis.71. */
export function OccupancyForm(props: AuthorityStart) {
  const workplace = useWorkplace();
  const limits = createLimits(
    { ...props, selected: undefined },
    ["automatic", "midland", "track-warrant"],
    [...TRACK_SET_WORDS, ...Object.keys(PROTECTION_WORDS), "hrv"],
  );
  const { typedWords, location, optional } = limits;
  const { values, set, bind } = createFields({
    protection: typedWords.flatMap((word) => PROTECTION_WORDS[word] ?? [])[0] ?? ("blocking" as Protection),
    movement: (typedWords.includes("hrv") ? "proceed" : "workBetween") as "proceed" | "workBetween",
    tracks: trackSetOf(typedWords),
    vehicle: "" as Vehicle | "",
    ...{ blocking: false, atSignal: false },
    ...{ between: "", reference: "", bulletin: "", work: "", callClearOf: "", nextTrain: "", expected: "" },
  });
  const bulletins = createMemo(() => {
    workplace.minute();
    return bulletinsWithBoards(workplace.situation(limits.diagram()));
  });
  const bulletin = () => bulletins().find(({ number }) => number === values.bulletin) ?? bulletins()[0];
  function reference() {
    if (values.protection === "compulsory-stop") return bulletin()?.number;
    return values.protection === "lockout" ? given(values.reference) : undefined;
  }

  function body() {
    const from = location(limits.values.from, "from");
    const to = optional(limits.values.to, "to");
    return {
      caller: limits.values.who,
      protection: values.protection,
      at: optional(limits.values.at, "at") ?? from,
      ...(to && { [values.movement]: { from, to } }),
      tracks: TRACK_SETS[values.tracks],
      clearBy: limits.clearBy(),
      vehicle: values.vehicle || undefined,
      blocking: values.protection === "blocking" && values.blocking && (given(values.between) ?? true),
      reference: reference(),
      atSignal: (values.protection === "compulsory-stop" && values.atSignal) || undefined,
      work: given(values.work),
      callClearOf: givenList(values.callClearOf)?.map((place) => location(place, "callClearOf")),
      nextTrain: given(values.nextTrain) && {
        train: values.nextTrain,
        expected: typedInstant(workplace, values.expected, "future", "expected"),
      },
    };
  }
  const complete = !!(limits.values.who && limits.values.clearBy);

  return (
    <PrepareForm
      limits={limits}
      onOtherTrack={() => set({ blocking: false })}
      order={(common) => order("prepare-occupancy", { ...common, ...body() })}
    >
      <Row>
        <TextField label="Call sign" autofocus={!complete} {...limits.bind("who")} name="caller" />
        <ChoiceField label="Movement" choices={MOVEMENTS} {...bind("movement")} />
      </Row>
      <RouteField limits={limits} />
      <LimitFields limits={limits} from="At, or from" to="To" toHint="Blank for one location" />
      <Row>
        <ClearByField label="Clear by" limits={limits} />
        <TrackField limits={limits} {...bind("tracks")} />
      </Row>
      <ChoiceField label="Protection" choices={choicesOf(PROTECTIONS)} {...bind("protection")} />
      <Show when={values.protection === "blocking"}>
        <CheckField label="Blocking is applied" autofocus={complete} {...bind("blocking")} />
      </Show>
      <Show when={values.protection === "lockout"}>
        <TextField label="Zone" {...bind("reference")} />
      </Show>
      <Show when={values.protection === "compulsory-stop"}>
        <Show when={bulletin()} fallback={<p>{NO_BOARDS}</p>}>
          {(chosen) => (
            <ChoiceField
              label="Information bulletin"
              choices={bulletins().map(({ number }) => ({ value: number, label: number }))}
              hint={chosen().sites}
              {...bind("bulletin")}
              name="reference"
              value={chosen().number}
            />
          )}
        </Show>
        <CheckField label="With a controlled signal held at Stop" {...bind("atSignal")} />
      </Show>
      <More summary="Vehicle, work, calls and next train">
        <ChoiceField label="Vehicle" choices={VEHICLE_CHOICES} {...bind("vehicle")} />
        <TextField label="Nature of the work" {...bind("work")} />
        <NowAtField label="On-tracking at" limits={limits} />
        <Show when={values.protection === "blocking"}>
          <TextField label="Blocking applied between" hint="Such as 4R and 8L" {...bind("between")} />
        </Show>
        <TextField label="Call clear of" hint="With commas between" {...bind("callClearOf")} />
        <Row>
          <TrainField label="Next train, if held" diagram={limits.diagram()} {...bind("nextTrain")} />
          <TimeField label="Expected at the limits" on="future" {...bind("expected")} />
        </Row>
      </More>
    </PrepareForm>
  );
}
