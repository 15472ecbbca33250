import { Show, untrack } from "solid-js";
import { timeText } from "#shared/base/time/days.ts";
import { toInstantText } from "#shared/base/time/schemas.ts";
import { listText } from "#shared/base/words.ts";
import type { AuthorityOf } from "#shared/model/authority.ts";
import { TRACK_NAMES } from "#shared/network/roads.ts";
import { order } from "#shared/railway/commands.ts";
import { blockedBetween, permitStillAfter, startStillToCome } from "#shared/subjects/authorities/reissue.ts";
import { TRACK_SET_WORDS, TRACK_SETS, trackSetGiving, trackSetOf } from "#shared/subjects/authorities/track-sets.ts";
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

const AFTER = choicesOf({ "": "No train", departure: "Departure", arrival: "Arrival" });

/** Manual 5.2, 5.3: the Mis.60. */
export function PermitForm(props: AuthorityStart<AuthorityOf<"permit">>) {
  const workplace = useWorkplace();
  const limits = createLimits({ ...props, selected: undefined }, ["automatic", "midland"], TRACK_SET_WORDS);
  const old = untrack(() => props.cancels);
  const oldSet = old && untrack(() => trackSetGiving(workplace.network(), old, old.tracks));
  /** The old tracks, where no choice on this form would give them. */
  const unlisted = oldSet === undefined ? old?.tracks : undefined;
  const oldStart = old && untrack(() => startStillToCome(old, workplace.minute()));
  const oldAfter = old && untrack(() => permitStillAfter(old, workplace.situation(props.diagram)));
  const oldStartText = untrack(() =>
    oldStart ? timeText(oldStart, workplace.minute(), workplace.network().timeZone) : "",
  );
  const { values, set, bind } = createFields({
    startsAt: oldStartText,
    after: oldAfter?.event ?? ("" as const),
    of: oldAfter?.of ?? "",
    tracks: oldSet ?? trackSetOf(limits.typedWords),
    reason: old?.reason ?? "",
    vehicles: old?.vehicles?.join(", ") ?? "",
    conditions: old?.conditions ?? "",
    bulletin: old?.bulletin ?? "",
    between: (old && blockedBetween(old)) ?? "",
    blocking: false,
  });
  /** The old start, for as long as it is not typed over. Read again from its text, it could fall on another day. */
  const keptStart = () => (values.startsAt === oldStartText ? oldStart : undefined);
  function startsAt() {
    const kept = keptStart();
    if (kept) return toInstantText(kept);
    return given(values.startsAt) && typedInstant(workplace, values.startsAt, "future", "startsAt");
  }
  const body = () => ({
    startsAt: startsAt(),
    after: values.after ? { event: values.after, of: values.of } : undefined,
    officer: limits.values.who,
    ...limits.both(),
    at: limits.optional(limits.values.at, "at") ?? limits.both().from,
    tracks: TRACK_SETS[values.tracks] ?? unlisted,
    clearBy: limits.clearBy(),
    reason: values.reason,
    vehicles: givenList(values.vehicles),
    conditions: given(values.conditions),
    bulletin: given(values.bulletin),
    departure: old?.departure,
    blocking: values.blocking && (given(values.between) ?? true),
  });
  return (
    <PrepareForm
      limits={limits}
      onOtherTrack={() => set({ blocking: false })}
      order={(common) => order("prepare-permit", { ...common, ...body() })}
      cancels={old}
    >
      <TextField label="Rail Protection Officer" hint="Initials and surname" {...limits.bind("who")} name="officer" />
      <TextField label="Reason" {...bind("reason")} />
      <RouteField limits={limits} />
      <LimitFields limits={limits} from="From" to="To" />
      <Row>
        <ClearByField label="Until" limits={limits} />
        <TrackField
          limits={limits}
          unstated={unlisted && listText(unlisted.map((track) => TRACK_NAMES[track]))}
          {...bind("tracks")}
        />
      </Row>
      <Show when={old}>
        <NowAtField limits={limits} />
      </Show>
      <TextField label="Bulletin that announced it" {...bind("bulletin")} />
      <CheckField label="Blocking is applied" {...bind("blocking")} />
      <More summary="It starts later, or after a train" open={!!(oldStart || oldAfter)}>
        <TimeField
          label="Starts at"
          hint="Blank for when it is issued"
          on="future"
          means={keptStart()}
          {...bind("startsAt")}
        />
        <Row>
          <ChoiceField label="After" choices={AFTER} {...bind("after")} />
          <Show when={values.after}>
            <TrainField label="Of train" diagram={limits.diagram()} {...bind("of")} />
          </Show>
        </Row>
      </More>
      <More
        summary="Vehicles and special conditions"
        open={!!(old && (old.vehicles || old.conditions || blockedBetween(old)))}
      >
        <Show when={!old}>
          <NowAtField label="Officer is at" limits={limits} />
        </Show>
        <TextField label="Responsible for" hint="Trains and vehicles, with commas between" {...bind("vehicles")} />
        <TextField label="Special conditions" {...bind("conditions")} />
        <TextField label="Blocking applied between" hint="Such as 4R and 8L" {...bind("between")} />
      </More>
    </PrepareForm>
  );
}
