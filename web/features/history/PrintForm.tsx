import { Refusal } from "#shared/base/refusal.ts";
import { addDays } from "#shared/base/time/days.ts";
import type { MarkGroup } from "#shared/drawing/mark.ts";
import { pencilGroups } from "#shared/drawing/pencil-marks.ts";
import type { Network } from "#shared/network/network.ts";
import { forecastAll } from "#shared/planning/forecast.ts";
import { readPencil } from "#shared/planning/pencil.ts";
import type { LiveDiagram } from "#web/live/live-diagram.ts";
import { Form } from "#web/ui/Form.tsx";
import { CheckField, ChoiceField, choicesOf, createFields } from "#web/ui/fields.tsx";
import type { FormStart } from "#web/workplace/feature.ts";
import { DiagramField } from "#web/workplace/site-fields.tsx";
import { useWorkplace } from "#web/workplace/workplace.ts";

const SHEETS = choicesOf({ today: "Today", tomorrow: "Tomorrow" });
const HOURS = choicesOf({ "12": "12 hours", "24": "24 hours, on larger paper" });
const NOT_CACHED = "This browser has not kept the means to print, and cannot fetch it. Reload when the server is back.";

function pencilOf({ sheets, runs, state }: LiveDiagram, network: Network): MarkGroup[] {
  const pencil = readPencil(sheets().map((sheet) => sheet.pencil));
  const forecasts = forecastAll(network, [{ runs: runs(), days: [state().trains] }], pencil.plans);
  return pencilGroups(network, pencil, [...forecasts.values()]);
}

/** Prints what this screen has, so that a desk with no server can go on to paper. */
export function PrintForm(props: FormStart) {
  const { diagrams, network, now, closeForm, shift } = useWorkplace();
  const { today, status, unsent } = shift;
  const { values, bind } = createFields({ diagram: props.diagram, sheet: "today", hours: "12", withPencil: true });

  function caution(diagram: string): string | undefined {
    const waiting = unsent().filter((fact) => fact.diagram === diagram).length;
    if (status() === "live" && waiting === 0) return undefined;
    return `Printed from a screen that was out of touch with the server, so it may be out of date.${
      waiting > 0 ? " What the screen had not yet sent is listed after the diagram, and is not drawn." : ""
    }`;
  }

  async function print() {
    const live = diagrams().find(({ id }) => id === values.diagram);
    const printer = await import("./print.ts").catch(() => undefined);
    if (!live || !printer) throw new Refusal(503, "cannot-print", NOT_CACHED);
    const day = addDays(today(), values.sheet === "today" ? 0 : 1);
    const sheet = { network: network(), diagram: live.id, day, state: live.state(), runs: live.runs(), now: now() };
    const rows = unsent().flatMap(({ diagram, label }) => (diagram === live.id ? [[label]] : []));
    await printer.printLiveSheet(sheet, {
      hours: values.hours === "24" ? 24 : 12,
      also: values.withPencil ? pencilOf(live, network()) : [],
      caution: caution(live.id),
      preface: rows.length > 0 ? [{ kind: "table", columns: [{ title: "Not yet sent to the record" }], rows }] : [],
    });
  }

  return (
    <Form submit="Save as PDF" onSubmit={print} onDone={closeForm}>
      <DiagramField {...bind("diagram")} />
      <ChoiceField label="Sheet" hint="Earlier sheets are under History." choices={SHEETS} {...bind("sheet")} />
      <ChoiceField label="Hours to a page" choices={HOURS} {...bind("hours")} />
      <CheckField label="With the pencil" {...bind("withPencil")} />
    </Form>
  );
}
