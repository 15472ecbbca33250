import { For } from "solid-js";
import { createStore } from "solid-js/store";
import { invalid } from "#shared/base/refusal.ts";
import { clockTime, dayOf } from "#shared/base/time/days.ts";
import { toInstantText } from "#shared/base/time/schemas.ts";
import { readTypedTime } from "#shared/base/time/typed-time.ts";
import { pointName } from "#shared/network/location.ts";
import { lineOf } from "#shared/network/lookup.ts";
import type { TrainKind } from "#shared/network/timetable/run.ts";
import { typedPlace } from "#shared/network/typed-location.ts";
import { linesOf } from "#shared/network/typed-site.ts";
import { order } from "#shared/railway/commands.ts";
import { Button } from "#web/ui/Button.tsx";
import { CheckField, ChoiceField, choicesOf, createFields, Row, TextField } from "#web/ui/fields.tsx";
import { CommandForm } from "#web/workplace/CommandForm.tsx";
import type { FormStart } from "#web/workplace/feature.ts";
import { LineField, LocationField, TrainField } from "#web/workplace/railway-fields.tsx";
import { useWorkplace } from "#web/workplace/workplace.ts";
import { startingTrain } from "./train-on-screen.ts";

const KINDS: Record<TrainKind, string> = {
  freight: "Freight",
  passenger: "Passenger",
  metro: "Metro",
  shunt: "Shunt",
  work: "Work train",
};

/** Manual 2.3: an extra train, or an altered timetable, in green. */
export function PlotForm(props: FormStart) {
  const workplace = useWorkplace();
  const { network, minute } = workplace;
  const { box } = props;
  const zone = network().timeZone;
  const line = box?.span.line ?? linesOf(network(), props.diagram)[0]?.id ?? "";
  const { values, bind } = createFields({
    train: props.typed ? startingTrain(workplace, props).number : "",
    kind: "freight" as TrainKind,
    electric: false,
    day: dayOf(box?.start ?? minute(), zone),
  });
  const call = (end?: { metres: number; place?: string }, time?: number) => ({
    line,
    place: end ? pointName(network(), { line, ...end }) : "",
    time: time ? clockTime(time, zone) : "",
  });
  const [calls, setCalls] = createStore([call(box?.from, box?.start), call(box?.to, box?.end)]);

  function body() {
    if (!Date.parse(values.day)) throw invalid("malformed", "Give the day on which it starts.", "day");
    let before: number | undefined;
    const timed = calls.map(({ line, place, time }) => {
      before = readTypedTime(time, { zone, now: before ?? minute(), on: before ? "future" : { day: values.day } });
      return {
        line,
        place: typedPlace(lineOf(network(), line).places, place, "calls").name,
        depart: toInstantText(before),
      };
    });
    return { train: values.train, kind: values.kind, electric: values.electric, calls: timed };
  }

  const addCall = () => setCalls(calls.length, { ...call(), line: calls.at(-1)?.line ?? line });
  return (
    <CommandForm
      diagram={props.diagram}
      order={() => order("plot-train", body())}
      submit="Plot"
      draws
      buttons={<Button label="Another call" onClick={addCall} />}
    >
      <Row>
        <TrainField label="Train" diagram={props.diagram} {...bind("train")} />
        <ChoiceField label="Kind" choices={choicesOf(KINDS)} {...bind("kind")} />
      </Row>
      <For each={calls}>
        {(one, index) => {
          const bound = (name: keyof typeof one) => ({
            name,
            value: one[name],
            onChange: (text: string) => setCalls(index(), name, text),
          });
          return (
            <fieldset>
              <LineField diagram={props.diagram} {...bound("line")} />
              <Row>
                <LocationField label={index() === 0 ? "From" : "To"} line={one.line} {...bound("place")} />
                <TextField label={index() === 0 ? "Departs" : "Due"} placeholder="1430" {...bound("time")} />
              </Row>
            </fieldset>
          );
        }}
      </For>
      <TextField label="Starts on" type="date" {...bind("day")} />
      <CheckField label="Electric" {...bind("electric")} />
    </CommandForm>
  );
}
