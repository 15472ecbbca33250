import { untrack } from "solid-js";
import type { AuthorityOf } from "#shared/model/authority.ts";
import { order } from "#shared/railway/commands.ts";
import { TRACK_SET_WORDS, TRACK_SETS, trackSetOf } from "#shared/subjects/authorities/track-sets.ts";
import { CheckField, createFields, given, givenList, Row, TextField } from "#web/ui/fields.tsx";
import { LocationField, TimeField, typedInstant } from "#web/workplace/railway-fields.tsx";
import { useWorkplace } from "#web/workplace/workplace.ts";
import { type AuthorityStart, createLimits, LimitFields, More, RouteField, TrackField } from "./limit-fields.tsx";
import { PrepareForm } from "./PrepareForm.tsx";

/** Manual 5.2, 5.3: the Mis.60. */
export function PermitForm(props: AuthorityStart<AuthorityOf<"permit">>) {
  const workplace = useWorkplace();
  const limits = createLimits({ ...props, selected: undefined }, ["automatic", "midland"], TRACK_SET_WORDS);
  const old = untrack(() => props.cancels);
  const { values, bind } = createFields({
    tracks: trackSetOf(limits.typedWords, old?.tracks),
    reason: old?.reason ?? "",
    vehicles: old?.vehicles?.join(", ") ?? "",
    conditions: old?.conditions ?? "",
    bulletin: old?.bulletin ?? "",
    ...{ blocking: false, between: "", at: "" },
  });
  const body = () => ({
    officer: limits.values.who,
    ...limits.both(),
    at: limits.optional(values.at, "at") ?? limits.both().from,
    tracks: TRACK_SETS[values.tracks],
    clearBy: typedInstant(workplace, limits.values.clearBy, "future", "clearBy"),
    reason: values.reason,
    vehicles: givenList(values.vehicles),
    conditions: given(values.conditions),
    bulletin: given(values.bulletin),
    blocking: values.blocking && (given(values.between) ?? true),
  });
  return (
    <PrepareForm limits={limits} order={(common) => order("prepare-permit", { ...common, ...body() })} cancels={old}>
      <TextField label="Rail Protection Officer" hint="Initials and surname" {...limits.bind("who")} name="officer" />
      <TextField label="Reason" {...bind("reason")} />
      <RouteField limits={limits} />
      <LimitFields limits={limits} from="From" to="To" />
      <Row>
        <TimeField label="Until" on="future" {...limits.bind("clearBy")} />
        <TrackField limits={limits} {...bind("tracks")} />
      </Row>
      <TextField label="Bulletin that announced it" {...bind("bulletin")} />
      <CheckField label="Blocking is applied" {...bind("blocking")} />
      <More summary="Vehicles and special conditions" open={!!(old?.vehicles || old?.conditions)}>
        <LocationField label="Officer is at" hint="Blank for the first limit" line={limits.line()} {...bind("at")} />
        <TextField label="Responsible for" hint="Trains and vehicles, with commas between" {...bind("vehicles")} />
        <TextField label="Special conditions" {...bind("conditions")} />
        <TextField label="Blocking applied between" hint="Such as 4R and 8L" {...bind("between")} />
      </More>
    </PrepareForm>
  );
}
