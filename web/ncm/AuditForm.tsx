import { lineOf } from "#shared/network/lookup.ts";
import { typedLocation } from "#shared/network/typed-location.ts";
import { clockTime } from "#shared/time/days.ts";
import { toInstantText } from "#shared/time/schemas.ts";
import type { FormStart } from "../desk/feature.ts";
import { useWorkplace } from "../desk/workplace.ts";
import { CommandForm } from "../forms/CommandForm.tsx";
import { CheckField, Row, TextField } from "../forms/Field.tsx";
import { createFields, given } from "../forms/fields.ts";
import { LineField, LocationField, linesOf, TimeField, typedInstant } from "../forms/railway-fields.tsx";

/** A dragged box says where on the sheet the note goes. */
export function AuditForm(props: FormStart) {
  const workplace = useWorkplace();
  const { box, diagram } = props;
  const network = workplace.network();
  const line = box?.span.line ?? linesOf(network, diagram)[0]?.id ?? "";
  const place = lineOf(network, line).places.find(({ id }) => id === box?.from.place)?.name;
  const boxTime = box ? clockTime(box.start, network.timeZone) : "";
  const { values, bind } = createFields({
    text: props.typed,
    line,
    at: place ?? (box ? (box.from.metres / 1000).toFixed(2) : ""),
    time: boxTime,
    toMend: false,
  });
  const time = () =>
    box && values.time === boxTime
      ? toInstantText(box.start)
      : given(values.time) && typedInstant(workplace, values.time, "past");
  const body = () => ({
    text: given(values.text),
    line: values.line,
    at: typedLocation(lineOf(network, values.line), values.at),
    time: time(),
    toMend: values.toMend,
  });
  return (
    <CommandForm diagram={diagram} command="audit-diagram" body={body} draws submit="Write it in purple">
      <TextField label="What you found" {...bind("text")} />
      <LineField diagram={diagram} {...bind("line")} />
      <Row>
        <LocationField label="Where" line={values.line} {...bind("at")} />
        <TimeField label="At" on="past" placeholder="Now" {...bind("time")} />
      </Row>
      <CheckField label="Ask the controller to put it right" {...bind("toMend")} />
    </CommandForm>
  );
}
