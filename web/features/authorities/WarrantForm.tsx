import { Show, untrack } from "solid-js";
import type { AuthorityOf } from "#shared/model/authority.ts";
import { ROADS, type Road } from "#shared/model/authority-terms.ts";
import { order } from "#shared/railway/commands.ts";
import { CheckField, ChoiceField, choicesOf, createFields, given, givenList, Row, TextField } from "#web/ui/fields.tsx";
import {
  LocationField,
  otherControllers,
  TimeField,
  TrainField,
  typedInstant,
} from "#web/workplace/railway-fields.tsx";
import { useWorkplace } from "#web/workplace/workplace.ts";
import { type AuthorityStart, createLimits, LimitFields, More, RouteField } from "./limit-fields.tsx";
import { PrepareForm } from "./PrepareForm.tsx";

const ADDRESSEES = choicesOf({ train: "Train", gang: "Gang or hi-rail" });
const MOVEMENTS = choicesOf({ proceed: "3 Proceed", workBetween: "4 Work between" });
const ENTER = choicesOf({ "": "Stop outside", main: "Main", loop: "Loop", siding: "Siding" });
const STANDING = choicesOf({ "": "As recorded", main: "Main", loop: "Loop", siding: "Siding" });
const AFTER = choicesOf({ arrival: "Arrival", departure: "Departure" });

/** The command line's words: a road by its initial, "work" for clause 4, and "gang" where the name is a number. */
const WORDS = ["m", "l", "s", ...ROADS, "work", "gang"];

/** Manual 12.3: the Mis.87, in the order of its clauses. */
export function WarrantForm(props: AuthorityStart<AuthorityOf<"warrant">> & { onPaper?: boolean }) {
  const workplace = useWorkplace();
  const limits = createLimits(props, ["track-warrant"], WORDS);
  const { typedWords, location, optional } = limits;
  const old = untrack(() => props.cancels);
  const toGang = old ? !old.addressee.train : typedWords.includes("gang") || !!props.box || /^\D/.test(props.typed);
  const works = old ? !old.proceed : typedWords.includes("work") || !!props.box;
  const { values, bind } = createFields({
    to: (toGang ? "gang" : "train") as "gang" | "train",
    movement: (works ? "workBetween" : "proceed") as "proceed" | "workBetween",
    enter: (old?.enter ??
      ROADS.find((road) => typedWords.includes(road) || typedWords.includes(road.charAt(0))) ??
      "") as Road | "",
    standing: "" as Road | "",
    afterEvent: "arrival" as "arrival" | "departure",
    disabled: false,
    groups: old?.groups?.join(", ") ?? "",
    sharedWith: old?.sharedWith?.join(", ") ?? "",
    instructions: old?.instructions ?? "",
    ...{ at: "", after: "", thenWorkTo: "", commonLimit: "", verifiedClearOf: "", callAt: "", assistanceFrom: "" },
    ...{ bulletin: "", rule: "", number: "M", checkedBy: "", issuedAt: "", clearedAt: "" },
  });
  const controllers = () => [{ value: "", label: "Choose" }, ...otherControllers(workplace)];

  function clausesThreeAndFour() {
    const enter = values.enter || undefined;
    const both = limits.both();
    const thenTo = values.movement === "proceed" ? optional(values.thenWorkTo, "workBetween.to") : undefined;
    if (!thenTo)
      return values.movement === "proceed" ? { proceed: { ...both, enter } } : { workBetween: { ...both, enter } };
    return { proceed: both, workBetween: { from: both.to, to: thenTo, enter }, commonLimit: given(values.commonLimit) };
  }
  const time = (text: string, on: "past" | "future", field: string) =>
    given(text) ? typedInstant(workplace, text, on, field) : undefined;
  const body = () => ({
    addressee: values.to === "gang" ? { gang: limits.values.who } : { train: limits.values.who },
    ...clausesThreeAndFour(),
    at: optional(values.at, "at") ?? limits.both().from,
    standing: values.standing || undefined,
    after: given(values.after) && { event: values.afterEvent, of: values.after },
    verifiedClearOf: optional(values.verifiedClearOf, "verifiedClearOf"),
    callAt: givenList(values.callAt)?.map((place) => location(place, "callAt")),
    clearBy: time(limits.values.clearBy, "future", "clearBy"),
    sharedWith: givenList(values.sharedWith),
    disabled: values.disabled ? { assistanceFrom: location(values.assistanceFrom, "disabled") } : undefined,
    groups: givenList(values.groups),
    instructions: given(values.instructions),
    departure: given(values.bulletin) && { bulletin: values.bulletin, rule: values.rule },
  });
  const paper = () => ({
    number: values.number.trim().toUpperCase(),
    checkedBy: given(values.checkedBy),
    issuedAt: time(values.issuedAt, "past", "issuedAt"),
    clearedAt: time(values.clearedAt, "past", "clearedAt"),
  });

  return (
    <PrepareForm
      limits={limits}
      order={(common) =>
        props.onPaper
          ? order("record-manual-warrant", { ...common, ...body(), ...paper() })
          : order("prepare-warrant", { ...common, ...body() })
      }
      submit={props.onPaper ? "Enter on the record" : undefined}
      cancels={old}
    >
      <Show when={props.onPaper}>
        <Row>
          <TextField label="Manual number" hint="Such as M0301" {...bind("number")} />
          <ChoiceField label="Cross-checked by" choices={controllers()} {...bind("checkedBy")} />
        </Row>
        <Row>
          <TimeField label="Issued at" on="past" {...bind("issuedAt")} />
          <TimeField label="Cleared at" on="past" placeholder="If it was" {...bind("clearedAt")} />
        </Row>
      </Show>
      <RouteField limits={limits} />
      <Row>
        <TrainField
          label="To"
          diagram={limits.diagram()}
          autofocus={!props.onPaper}
          {...limits.bind("who")}
          name="addressee"
        />
        <ChoiceField label="Who is a" choices={ADDRESSEES} {...bind("to")} />
      </Row>
      <ChoiceField label="Movement" choices={MOVEMENTS} {...bind("movement")} />
      <LimitFields
        limits={limits}
        from={values.movement === "proceed" ? "From" : "Between"}
        to={values.movement === "proceed" ? "As far as" : "And"}
      />
      <Row>
        <ChoiceField label="5 Enter" choices={ENTER} {...bind("enter")} />
        <TimeField label="11 Clear by" on="future" {...limits.bind("clearBy")} />
      </Row>
      <Row>
        <LocationField label="Now at" hint="Blank for the first limit" line={limits.line()} {...bind("at")} />
        <ChoiceField label="Standing on" choices={STANDING} {...bind("standing")} />
      </Row>
      <Row>
        <ChoiceField label="2 After" choices={AFTER} {...bind("afterEvent")} />
        <TrainField label="Of train" diagram={limits.diagram()} {...bind("after")} />
      </Row>
      <Show when={given(values.after) && values.to === "gang"}>
        <LocationField label="8 Verified clear of" line={limits.line()} {...bind("verifiedClearOf")} />
      </Show>
      <More
        summary="Calls, shared limits and other instructions"
        open={!!(old?.groups || old?.sharedWith || old?.instructions)}
      >
        <Show when={values.movement === "proceed"}>
          <LocationField label="4 Then work as far as" line={limits.line()} {...bind("thenWorkTo")} />
          <Show when={given(values.thenWorkTo)}>
            <TextField label="Signal or points where they meet" {...bind("commonLimit")} />
          </Show>
          <TextField label="10 Call at" hint="With commas between. Required calls are filled in" {...bind("callAt")} />
        </Show>
        <TextField label="12 Groups that work under it" hint="With commas between" {...bind("groups")} />
        <TextField label="12 Limits shared with" {...bind("sharedWith")} />
        <Show when={old && values.to === "train"}>
          <CheckField label="The train is disabled, and must not move" {...bind("disabled")} />
        </Show>
        <Show when={values.disabled}>
          <LocationField label="Assistance comes from" line={limits.line()} {...bind("assistanceFrom")} />
        </Show>
        <TextField label="12 Other instructions" {...bind("instructions")} />
        <Row>
          <TextField label="Special bulletin" {...bind("bulletin")} />
          <TextField label="Clause it sets aside" {...bind("rule")} />
        </Row>
      </More>
    </PrepareForm>
  );
}
