import { Show, untrack } from "solid-js";
import { type AuthorityOf, directionOf, isInEffect, standingAuthorities } from "#shared/model/authority.ts";
import { limitsText, titleOf } from "#shared/model/authority-words.ts";
import { SWA_SITUATIONS, type SwaPart, type SwaSituation, takesUsualMain } from "#shared/model/swa-situations.ts";
import { usualMain } from "#shared/network/geography.ts";
import { TRACK_NAMES } from "#shared/network/roads.ts";
import { order } from "#shared/railway/commands.ts";
import { blockedBetween } from "#shared/subjects/authorities/reissue.ts";
import { TRACK_SET_WORDS, TRACK_SETS, trackSetGiving, trackSetOf } from "#shared/subjects/authorities/track-sets.ts";
import { CheckField, ChoiceField, choicesOf, createFields, given, Row, TextField } from "#web/ui/fields.tsx";
import { LocationField, TrainField } from "#web/workplace/railway-fields.tsx";
import { useWorkplace } from "#web/workplace/workplace.ts";
import {
  type AuthorityStart,
  createLimits,
  LimitFields,
  More,
  NowAtField,
  RouteField,
  TrackField,
} from "./limit-fields.tsx";
import { PrepareForm } from "./PrepareForm.tsx";

const SITUATIONS = (Object.keys(SWA_SITUATIONS) as SwaSituation[]).map((value) => ({
  value,
  label: `${SWA_SITUATIONS[value].form} ${SWA_SITUATIONS[value].name}`,
}));
const DETONATORS = choicesOf({ "": "Choose", provided: "Provided", impossible: "Cannot be provided" });

/** An SWA's clauses as they are typed: those of the one that it cancels, or else blank. */
const clausesOf = (old: AuthorityOf<"swa"> | undefined) => ({
  pass: old?.pass ?? "",
  intermediates: old?.intermediates ?? "",
  points: old?.points ?? "",
  instructions: old?.instructions ?? "",
  between: (old && blockedBetween(old)) ?? "",
  callClearOf: old?.callClearOf ?? "",
  signaller: old?.signaller ?? "",
  workArea: old?.workArea?.authority ?? "",
  disabled: old?.disabled?.train ?? "",
  detonators: old?.disabled?.detonators ?? ("" as const),
  removeTo: old?.disabled?.removeTo ?? "",
  opposingAdvised: old?.opposingAdvised?.train ?? "",
  following: old?.followingStopped?.train ?? "",
  followingAt: old?.followingStopped?.at ?? "",
});

/** Manual 9.2 to 9.4. The situation decides the form, and its must-use clauses come first. */
export function SwaForm(props: AuthorityStart<AuthorityOf<"swa">>) {
  const workplace = useWorkplace();
  const limits = createLimits(props, ["automatic", "midland", "track-warrant"], TRACK_SET_WORDS);
  const old = untrack(() => props.cancels);
  const { values, set, bind } = createFields({
    situation: old?.situation ?? ("failed-signal" as SwaSituation),
    tracks:
      (old && untrack(() => trackSetGiving(workplace.network(), old, [old.track]))) ?? trackSetOf(limits.typedWords),
    blocking: false,
    ...clausesOf(old),
  });
  const row = () => SWA_SITUATIONS[values.situation];
  const must = (part: SwaPart) => row().mustUse.includes(part);
  const workAreas = () => [
    { value: "", label: "Choose" },
    ...standingAuthorities(workplace.situation(limits.diagram()).state)
      .filter((one) => isInEffect(one) && !one.addressee.train && one.kind !== "vehicles")
      .map((one) => ({ value: one.id, label: `${titleOf(one)}, ${limitsText(one)}` })),
  ];
  function usualTrack() {
    const pair = limits.typedLimits();
    if (!takesUsualMain(values.situation) || !limits.isMultiLine()) return undefined;
    return pair && pair.from.metres !== pair.to.metres
      ? `${TRACK_NAMES[usualMain(workplace.network(), pair.from.line, directionOf(pair))]}, as usual`
      : "Its usual main";
  }
  const farLimit = () => (must("disabled") ? "Disabled train is at" : "As far as");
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
    blocking: values.blocking && (given(values.between) ?? true),
    departure: old?.departure,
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
        <TextField
          label="Signals or boards to pass at Stop"
          hint="Such as 4R, 12 block entry board"
          {...bind("pass")}
        />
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
    <PrepareForm
      limits={limits}
      onOtherTrack={() => set({ blocking: false })}
      order={(common) => order("prepare-swa", { ...common, ...body() })}
      cancels={old}
    >
      <ChoiceField label="Situation" choices={SITUATIONS} {...bind("situation")} />
      <RouteField limits={limits} />
      <Row>
        <TrainField
          label={must("disabled") ? "Relief" : "Train or vehicle"}
          diagram={limits.diagram()}
          {...limits.bind("who")}
          name="train"
        />
        <TrackField limits={limits} unstated={usualTrack()} single {...bind("tracks")} />
      </Row>
      <Show when={old} fallback={<LimitFields limits={limits} from="At" to={farLimit()} />}>
        <Row>
          <NowAtField limits={limits} name="from" />
          <LocationField label={farLimit()} line={limits.line()} {...limits.bind("to")} />
        </Row>
      </Show>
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
      <More summary="Clauses that may be used" open={!!old}>
        <Clauses must={false} />
        <TextField label="Blocking applied between" hint="Such as 4R and 8L" {...bind("between")} />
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
