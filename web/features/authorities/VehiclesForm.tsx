import { order } from "#shared/railway/commands.ts";
import { createFields, given, TextField } from "#web/ui/fields.tsx";
import { LocationField, TrainField } from "#web/workplace/railway-fields.tsx";
import { type AuthorityStart, createLimits, RouteField } from "./limit-fields.tsx";
import { PrepareForm } from "./PrepareForm.tsx";

/** Manual 12.9.19 */
export function VehiclesForm(props: AuthorityStart) {
  const limits = createLimits(props, ["track-warrant"]);
  const { values, bind } = createFields({ description: "", bulletin: "" });
  const body = () => ({ ...values, at: limits.location(limits.values.from, "from"), leftBy: given(limits.values.who) });
  return (
    <PrepareForm
      limits={limits}
      order={({ line }) => order("leave-vehicles", { line, ...body() })}
      submit="Record them"
    >
      <RouteField limits={limits} />
      <LocationField label="On the loop at" line={limits.line()} {...limits.bind("from")} />
      <TextField label="Vehicles" hint="Such as 12 log wagons" {...bind("description")} />
      <TextField label="Special bulletin" {...bind("bulletin")} />
      <TrainField label="Left by" diagram={limits.diagram()} {...limits.bind("who")} />
    </PrepareForm>
  );
}
