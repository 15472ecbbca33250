import { Show, untrack } from "solid-js";
import { type AuthorityOf, isInEffect, standingAuthorities } from "#shared/model/authority.ts";
import { limitsText, titleOf } from "#shared/model/authority-words.ts";
import { SWA_SITUATIONS, type SwaPart, type SwaSituation } from "#shared/model/swa-situations.ts";
import { order } from "#shared/railway/commands.ts";
import { TRACK_SET_WORDS, TRACK_SETS, trackSetOf } from "#shared/subjects/authorities/track-sets.ts";
import { CheckField, ChoiceField, choicesOf, createFields, given, Row, TextField } from "#web/ui/fields.tsx";
import { TrainField } from "#web/workplace/railway-fields.tsx";
import { useWorkplace } from "#web/workplace/workplace.ts";
import { type AuthorityStart, createLimits, LimitFields, More, RouteField, TrackField } from "./limit-fields.tsx";
import { PrepareForm } from "./PrepareForm.tsx";

const SITUATIONS = (Object.keys(SWA_SITUATIONS) as SwaSituation[]).map((value) => ({
  value,
  label: `${SWA_SITUATIONS[value].form} ${SWA_SITUATIONS[value].name}`,
}));
const DETONATORS = choicesOf({ "": "Choose", provided: "Provided", impossible: "Cannot be provided" });

/** Manual 9.2 to 9.4. The situation decides the form, and its must-use clauses come first. */
export function SwaForm(props: AuthorityStart<AuthorityOf<"swa">>) {
  const workplace = useWorkplace();
  const limits = createLimits(props, ["automatic", "midland", "track-warrant"], TRACK_SET_WORDS);
  const old = untrack(() => props.cancels);
  const { values, bind } = createFields({
    situation: old?.situation ?? ("failed-signal" as SwaSituation),
    tracks: trackSetOf(limits.typedWords, old && [old.track]),
    detonators: "" as "" | "provided" | "impossible",
    blocking: false,
    ...{ pass: "", intermediates: "", points: "", instructions: "", callClearOf: "", signaller: "", workArea: "" },
    ...{ disabled: "", removeTo: "", opposingAdvised: "", following: "", followingAt: "" },
  });
  const row = () => SWA_SITUATIONS[values.situation];
  const must = (part: SwaPart) => row().mustUse.includes(part);
  const workAreas = () => [
    { value: "", label: "Choose" },
    ...standingAuthorities(workplace.situation(limits.diagram()).state)
      .filter((one) => isInEffect(one) && !one.addressee.train && one.kind !== "vehicles")
      .map((one) => ({ value: one.id, label: `${titleOf(one)}, ${limitsText(one)}` })),
  ];
  const body = () => ({
    situation: values.situation,
    train: limits.values.who,
    at: limits.both().from,
    to: limits.both().to,
    track: TRACK_SETS[values.tracks]?.[0],
    pass: given(values.pass),
    intermediates: row().form === "SWA-01" ? undefined : given(values.intermediates),
    points: given(values.points),
    instructions: given(values.instructions),
    blocking: values.blocking,
    signaller: given(values.signaller),
    ...(row().form === "SWA-01" && {
      callClearOf: given(values.callClearOf),
      opposingAdvised: given(values.opposingAdvised),
    }),
    ...(row().setsBack &&
      given(values.following) && { followingStopped: { train: values.following, at: values.followingAt } }),
    ...(must("workArea") && { workArea: given(values.workArea) }),
    ...(must("disabled") &&
      given(values.disabled) && {
        disabled: {
          train: values.disabled,
          detonators: values.detonators || undefined,
          removeTo: given(values.removeTo),
        },
      }),
  });
  /** The clauses that this situation must use, or the rest. */
  const Clauses = (shown: { must: boolean }) => (
    <>
      <Show when={must("pass") === shown.must}>
        <TextField label="Signals or boards to pass at Stop" {...bind("pass")} />
      </Show>
      <Show when={must("intermediates") === shown.must && row().form !== "SWA-01"}>
        <TextField label="Intermediate signals" {...bind("intermediates")} />
      </Show>
      <Show when={must("points") === shown.must}>
        <TextField label="Points secured" hint="Numbers, and where" {...bind("points")} />
      </Show>
      <Show when={must("instructions") === shown.must}>
        <TextField label="Other instructions" {...bind("instructions")} />
      </Show>
    </>
  );

  return (
    <PrepareForm limits={limits} order={(common) => order("prepare-swa", { ...common, ...body() })} cancels={old}>
      <ChoiceField label="Situation" choices={SITUATIONS} {...bind("situation")} />
      <RouteField limits={limits} />
      <Row>
        <TrainField
          label={must("disabled") ? "Relief" : "Train or vehicle"}
          diagram={limits.diagram()}
          {...limits.bind("who")}
          name="train"
        />
        <Show when={limits.isMultiLine()}>
          <TrackField limits={limits} {...bind("tracks")} />
        </Show>
      </Row>
      <LimitFields limits={limits} from="At" to={must("disabled") ? "Disabled train is at" : "As far as"} />
      <Show when={must("disabled")}>
        <Row>
          <TrainField label="Disabled train" diagram={limits.diagram()} {...bind("disabled")} />
          <ChoiceField label="Detonators" choices={DETONATORS} {...bind("detonators")} />
        </Row>
        <TextField label="Remove it to" {...bind("removeTo")} />
      </Show>
      <Show when={must("workArea")}>
        <ChoiceField label="Work area, whose officer you have advised" choices={workAreas()} {...bind("workArea")} />
      </Show>
      <Clauses must />
      <CheckField label="Blocking is applied" {...bind("blocking")} />
      <TextField label="Signal box involved, if any" {...bind("signaller")} />
      <More summary="Clauses that may be used">
        <Clauses must={false} />
        <Show when={row().form === "SWA-01"}>
          <TextField label="Call clear of intermediate signal" {...bind("callClearOf")} />
          <TrainField label="Opposing train advised" diagram={limits.diagram()} {...bind("opposingAdvised")} />
        </Show>
        <Show when={row().setsBack}>
          <Row>
            <TrainField label="Following train" diagram={limits.diagram()} {...bind("following")} />
            <TextField label="Stationary at" {...bind("followingAt")} />
          </Row>
        </Show>
      </More>
    </PrepareForm>
  );
}
