import { Index, untrack } from "solid-js";
import { createStore } from "solid-js/store";
import { AUTHORITY_LIMITS } from "#shared/base/limits/authorities.ts";
import type { AuthorityOf } from "#shared/model/authority.ts";
import { order } from "#shared/railway/commands.ts";
import { CheckField, ChoiceField, choicesOf, createFields, given, Row, TextField } from "#web/ui/fields.tsx";
import { LocationField, TrainField } from "#web/workplace/railway-fields.tsx";
import { type AuthorityStart, createLimits, LimitFields, NowAtField, RouteField } from "./limit-fields.tsx";
import { PrepareForm } from "./PrepareForm.tsx";

const BERTHS = choicesOf({ "": "By rule", main: "Main", loop: "Loop" });

type TypedCrossing = { train: string; at: string; berth: "" | "main" | "loop" };
const noCrossing = (): TypedCrossing => ({ train: "", at: "", berth: "" });
const isBlank = ({ train, at }: TypedCrossing) => !given(train) && !given(at);

/** Manual 6, L6.2 7: the Mis.50. There is always one blank row for another crossing. */
export function InstructionForm(props: AuthorityStart<AuthorityOf<"instruction">>) {
  const limits = createLimits(props, ["midland"]);
  const old = untrack(() => props.cancels);
  const { values, bind } = createFields({
    eitherDirection: old?.movement === "works",
    instructions: old?.instructions ?? "",
  });
  const [crossings, setCrossings] = createStore([
    ...(old?.crossings ?? []).map(
      ({ train, at, berth }): TypedCrossing => ({ train, at: at.name, berth: berth ?? "" }),
    ),
    noCrossing(),
  ]);
  function change(index: number, changes: Partial<TypedCrossing>) {
    setCrossings(index, changes);
    if (!crossings.some(isBlank) && crossings.length < AUTHORITY_LIMITS.listed)
      setCrossings(crossings.length, noCrossing());
  }
  const body = () => ({
    train: limits.values.who,
    at: limits.optional(limits.values.at, "at"),
    ...limits.both(),
    crossings: crossings
      .filter((row) => !isBlank(row))
      .map(({ train, at, berth }) => ({ train, at: limits.location(at, "crossings"), berth: berth || undefined })),
    eitherDirection: values.eitherDirection,
    instructions: given(values.instructions),
    departure: old?.departure,
  });
  return (
    <PrepareForm
      limits={limits}
      order={(common) => order("prepare-instruction", { ...common, ...body() })}
      cancels={old}
    >
      <RouteField limits={limits} />
      <Row>
        <TrainField label="Train" diagram={limits.diagram()} {...limits.bind("who")} name="train" />
        <NowAtField limits={limits} />
      </Row>
      <LimitFields limits={limits} from="From" to="To" />
      <Index each={crossings}>
        {(crossing, index) => {
          const bound = <Name extends keyof TypedCrossing>(name: Name) => ({
            value: crossing()[name],
            onChange: (value: TypedCrossing[Name]) => change(index, { [name]: value }),
          });
          return (
            <Row>
              <TrainField label="Cross" name="cross" diagram={limits.diagram()} {...bound("train")} />
              <LocationField label="At" name="crossAt" line={limits.line()} {...bound("at")} />
              <ChoiceField label="Berth" name="berth" choices={BERTHS} {...bound("berth")} />
            </Row>
          );
        }}
      </Index>
      <CheckField label="May work in either direction" {...bind("eitherDirection")} />
      <TextField label="Other instructions" {...bind("instructions")} />
    </PrepareForm>
  );
}
