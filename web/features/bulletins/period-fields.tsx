import { invalid } from "#shared/base/refusal.ts";
import { clockTime, dayName, dayOf } from "#shared/base/time/days.ts";
import { dayText } from "#shared/base/time/schemas.ts";
import type { Period } from "#shared/model/period.ts";
import { createFields, Row, TextField } from "#web/ui/fields.tsx";
import { typedInstant } from "#web/workplace/railway-fields.tsx";
import { useWorkplace } from "#web/workplace/workplace.ts";

/** A start and an end on any days, as they are typed. */
export function createPeriodFields(known: Partial<Period> = {}) {
  const workplace = useWorkplace();
  const zone = workplace.network().timeZone;
  const day = (time = workplace.minute()) => dayOf(time, zone);
  const clock = (time?: number) => (time === undefined ? "" : clockTime(time, zone));
  const { values, set, bind } = createFields({
    fromDay: day(known.from),
    from: clock(known.from),
    untilDay: day(known.until),
    until: clock(known.until),
  });
  const instant = (field: "from" | "until") => {
    const day = values[`${field}Day`];
    if (!dayText.safeParse(day).success) throw invalid("malformed", "Give a date.", `${field}Day`);
    return typedInstant(workplace, values[field], { day }, field);
  };
  return {
    bind,
    /** Most work ends on the day that it starts, so the last day follows the first until it is set apart. */
    setFromDay: (fromDay: string) => set({ fromDay, ...(values.untilDay === values.fromDay && { untilDay: fromDay }) }),
    request: () => ({ from: instant("from"), until: instant("until") }),
  };
}

/** The browser writes a date in its own locale's order, so the day is said in words too. */
const inWords = (day: string) => (dayText.safeParse(day).success ? dayName(day) : undefined);

export function PeriodFields(props: { period: ReturnType<typeof createPeriodFields> }) {
  return (
    <>
      <Row>
        <TextField
          label="First day"
          type="date"
          hint={inWords(props.period.bind("fromDay").value)}
          {...props.period.bind("fromDay")}
          onChange={props.period.setFromDay}
        />
        <TextField label="Starts" placeholder="0900" {...props.period.bind("from")} />
      </Row>
      <Row>
        <TextField
          label="Last day"
          type="date"
          hint={inWords(props.period.bind("untilDay").value)}
          {...props.period.bind("untilDay")}
        />
        <TextField label="Ends" placeholder="1500" {...props.period.bind("until")} />
      </Row>
    </>
  );
}
