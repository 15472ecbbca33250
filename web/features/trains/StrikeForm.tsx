import { Show, untrack } from "solid-js";
import { toInstantText } from "#shared/base/time/schemas.ts";
import type { Activity, TrainTime } from "#shared/model/train.ts";
import { placeOf } from "#shared/network/geography.ts";
import { nameIn } from "#shared/network/lookup.ts";
import { TRACK_NAMES, type Track } from "#shared/network/roads.ts";
import { order } from "#shared/railway/commands.ts";
import { typedTowards } from "#shared/subjects/trains/jotting.ts";
import { CheckField, ChoiceField, choicesOf, createFields, given, Row, TextField } from "#web/ui/fields.tsx";
import { CommandForm } from "#web/workplace/CommandForm.tsx";
import { TimeField, typedInstant } from "#web/workplace/railway-fields.tsx";
import { useWorkplace } from "#web/workplace/workplace.ts";

const ROAD_CHOICES = choicesOf({ "": "Not given", ...TRACK_NAMES });
const DIRECTION_CHOICES = choicesOf({ "": "Not given", up: "Up", down: "Down" });

/** Manual 2.1. The right report starts from all that the wrong one said. */
export function StrikeForm(props: { diagram: string; wrong: TrainTime | Activity; words: string }) {
  const workplace = useWorkplace();
  const { network } = workplace;
  const old = untrack(() => ("event" in props.wrong ? props.wrong : undefined));
  const places = () => network().lines.flatMap((line) => line.places);
  const said = untrack(() => ({
    track: (old?.track ?? "") as Track | "",
    direction: old?.direction ?? ("" as const),
    towards: old?.towards ? nameIn(places(), old.towards) : "",
    platform: old?.platform ?? "",
    locked: !!old?.locked,
  }));
  const { values, bind } = createFields({ time: "", reason: "", ...said });
  const isAltered = () => (Object.keys(said) as (keyof typeof said)[]).some((name) => values[name] !== said[name]);
  const isRoadByPlatform = () =>
    !!said.platform && !!given(values.platform) && values.platform !== said.platform && values.track === said.track;

  function instead() {
    if (!old || !(given(values.time) || isAltered())) return undefined;
    const { line, place, metres, event } = old;
    const towards = given(values.towards);
    // A confirmation has no timing to keep.
    const keepsTime = !given(values.time) && !old.confirmed;
    return {
      line,
      at: place ? { place } : { km: metres / 1000 },
      event,
      time: keepsTime ? toInstantText(old.time) : typedInstant(workplace, values.time, "past"),
      // The old platform gave the old road, and a new one gives its own.
      track: (!isRoadByPlatform() && values.track) || undefined,
      direction: values.direction || undefined,
      towards: towards && typedTowards(network(), old, towards),
      platform: given(values.platform),
      locked: values.locked || undefined,
    };
  }
  const body = () => ({ entry: props.wrong.entry, reason: values.reason, instead: instead() });
  const blankMeans = () =>
    !isAltered() ? "Leave it blank if there is none" : old?.confirmed ? undefined : "Leave it blank to keep the time";
  const mayBeLocked = () => old?.event === "arrived" && (!old.place || placeOf(network(), old)?.switchLock);
  return (
    <CommandForm diagram={props.diagram} order={() => order("strike-time", body())} submit="Strike through">
      <p>
        <b>{props.words}</b> stays on the sheet, crossed out.
      </p>
      <Show when={old}>
        <TimeField label="The right time" hint={blankMeans()} on="past" {...bind("time")} />
      </Show>
      <TextField label="Why" {...bind("reason")} />
      <Show when={old}>
        <Row>
          <ChoiceField label="Road" choices={ROAD_CHOICES} {...bind("track")} />
          <TextField label="Platform" {...bind("platform")} />
        </Row>
        <Row>
          <ChoiceField label="Direction" choices={DIRECTION_CHOICES} {...bind("direction")} />
          <TextField label="Towards" placeholder="The next place" {...bind("towards")} />
        </Row>
        <Show when={mayBeLocked()}>
          <CheckField label="Locked in the siding" {...bind("locked")} />
        </Show>
      </Show>
    </CommandForm>
  );
}
