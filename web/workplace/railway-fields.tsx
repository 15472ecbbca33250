import { createMemo, Show } from "solid-js";
import { attempt, invalid, Refusal } from "#shared/base/refusal.ts";
import { dayName } from "#shared/base/time/days.ts";
import { toInstantText } from "#shared/base/time/schemas.ts";
import { readTypedTime, type TimeSetting } from "#shared/base/time/typed-time.ts";
import type { Instant } from "#shared/base/units.ts";
import { may } from "#shared/ledger/roles.ts";
import { isRunning } from "#shared/model/train.ts";
import { limitAt } from "#shared/network/geography.ts";
import { kmText } from "#shared/network/location.ts";
import { lineOf } from "#shared/network/lookup.ts";
import { markerName } from "#shared/network/markers.ts";
import { typedLocation } from "#shared/network/typed-location.ts";
import { linesOf } from "#shared/network/typed-site.ts";
import { ChoiceField, type FieldProps, personChoices, TextField } from "#web/ui/fields.tsx";
import { useWorkplace, type Workplace } from "./workplace.ts";

/** Hidden where the diagram has only one line. */
export function LineField(props: Omit<FieldProps<string>, "label"> & { diagram: string }) {
  const { network } = useWorkplace();
  const choices = createMemo(() =>
    linesOf(network(), props.diagram).map(({ id, name }) => ({ value: id, label: name })),
  );
  return (
    <Show when={choices().length > 1}>
      <ChoiceField {...props} label="Line" choices={choices()} />
    </Show>
  );
}

/** A field whose hint shows how `read` understood the text, or why it could not. */
function ReadField(
  props: FieldProps<string> & { placeholder?: string; suggestions?: readonly string[]; read(text: string): string },
) {
  const reading = createMemo(() => (props.value.trim() === "" ? undefined : attempt(() => props.read(props.value))));
  const parts = () => {
    const read = reading();
    return read instanceof Refusal ? { fault: read.message } : { hint: read ?? props.hint };
  };
  return <TextField {...props} hint={parts().hint} fault={parts().fault} />;
}

/** A place, the start of its name, a meterage, or a signal or points. `typedLocation` makes the request's value of it. */
export function LocationField(props: FieldProps<string> & { line: string }) {
  const { network } = useWorkplace();
  const read = (text: string) => {
    const limit = limitAt(network(), props.line, typedLocation(lineOf(network(), props.line), text), "at");
    return limit.place || limit.marker ? `${limit.name}, ${kmText(limit.metres)}` : limit.name;
  };
  // Only signals and points are offered: a place's name is known, and is quicker typed than chosen.
  const markers = createMemo(() => {
    const line = network().lines.find(({ id }) => id === props.line);
    return line?.markers?.map((marker) => markerName(line, marker));
  });
  return (
    <ReadField
      {...props}
      placeholder={markers() ? "Place, km, signal" : "Place or km"}
      suggestions={markers()}
      read={read}
    />
  );
}

/** What a `TimeField` holds, as a request gives it. Blank is refused: test for it first if the time is optional. */
export function typedInstant(workplace: Workplace, text: string, on: TimeSetting["on"], field = "time"): string {
  if (text.trim() === "") throw invalid("malformed", "Give a time.", field);
  const time = attempt(() => readTypedTime(text, { now: workplace.minute(), zone: workplace.network().timeZone, on }));
  if (time instanceof Refusal) throw invalid(time.code, time.message, field);
  return toInstantText(time);
}

/** 1428, 14:28, or +30 for minutes from now. `means` is for a time that the form filled in, which may be on any day. */
export function TimeField(
  props: FieldProps<string> & { on: TimeSetting["on"]; placeholder?: string; means?: Instant },
) {
  const workplace = useWorkplace();
  const read = (text: string) => {
    const { dayAt, clock, today } = workplace.shift;
    const time = props.means ?? Date.parse(typedInstant(workplace, text, props.on));
    return `${clock(time)} ${dayAt(time) === today() ? "today" : dayName(dayAt(time))}`;
  };
  return (
    <ReadField
      {...props}
      placeholder={props.placeholder ?? (props.on === "future" ? "1430 or +30" : "1430")}
      read={read}
    />
  );
}

/** A train's number, with the running ones offered. */
export function TrainField(props: FieldProps<string> & { diagram: string }) {
  const workplace = useWorkplace();
  const running = () => Object.values(workplace.situation(props.diagram).state.trains).filter(isRunning);
  return <TextField {...props} suggestions={running().map((train) => train.number)} />;
}

/** Every controller but the user. */
export const otherControllers = ({ me, shift }: Workplace) =>
  personChoices(shift.people().filter((person) => may(person, "control") && person.user !== me.user));
