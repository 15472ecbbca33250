import { untrack } from "solid-js";
import { clockTime } from "#shared/base/time/days.ts";
import { toInstantText } from "#shared/base/time/schemas.ts";
import { lineOf } from "#shared/network/lookup.ts";
import { typedLocation } from "#shared/network/typed-location.ts";
import { linesOf } from "#shared/network/typed-site.ts";
import { order } from "#shared/railway/commands.ts";
import { CheckField, createFields, given, Row, TextField } from "#web/ui/fields.tsx";
import { CommandForm } from "#web/workplace/CommandForm.tsx";
import type { FormStart } from "#web/workplace/feature.ts";
import { LineField, LocationField, TimeField, typedInstant } from "#web/workplace/railway-fields.tsx";
import { useWorkplace } from "#web/workplace/workplace.ts";

/** A dragged box says where on the sheet the note goes. */
export function AuditForm(props: FormStart) {
  const workplace = useWorkplace();
  const { box, diagram } = untrack(() => ({ ...props }));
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
    <CommandForm diagram={diagram} order={() => order("audit-diagram", body())} draws submit="Write it in purple">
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
