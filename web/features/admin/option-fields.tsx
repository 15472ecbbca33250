import { dayText } from "#shared/base/time/schemas.ts";
import type { Day } from "#shared/base/units.ts";
import { type Bound, given, TextField } from "#web/ui/fields.tsx";

/** Calls `onChange` only with a whole date, never a half-typed one. */
export const DayField = (props: Bound<Day> & { label: string; hint?: string }) => (
  <TextField {...props} type="date" onChange={(day) => dayText.safeParse(day).success && props.onChange(day)} />
);

export const RoutesField = (props: Bound<string>) => (
  <TextField {...props} label="Routes" hint="Of a GTFS feed, with commas between. Its rail routes, if left empty." />
);

export const routesIn = (text: string): string[] | undefined => given(text)?.split(",");
