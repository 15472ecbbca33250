import { Show, untrack } from "solid-js";
import type { Warrant } from "#shared/model/authority.ts";
import { ROADS, type Road } from "#shared/model/authority-terms.ts";
import { lastSighting } from "#shared/model/presence/held.ts";
import { order } from "#shared/railway/commands.ts";
import {
  callsStillDue,
  partsOfWarrant,
  startsOffTheMain,
  warrantStillAfter,
} from "#shared/subjects/authorities/reissue.ts";
import { CheckField, ChoiceField, choicesOf, createFields, given, givenList, Row, TextField } from "#web/ui/fields.tsx";
import {
  LocationField,
  otherControllers,
  TimeField,
  TrainField,
  typedInstant,
} from "#web/workplace/railway-fields.tsx";
import { useWorkplace } from "#web/workplace/workplace.ts";
import {
  type AuthorityStart,
  ClearByField,
  createLimits,
  LimitFields,
  More,
  NowAtField,
  RouteField,
} from "./limit-fields.tsx";
import { PrepareForm } from "./PrepareForm.tsx";

const ADDRESSEES = choicesOf({ train: "Train", gang: "Gang or hi-rail" });
const MOVEMENTS = choicesOf({ proceed: "3 Proceed", workBetween: "4 Work between" });
const ENTER = choicesOf({ "": "Stop outside", main: "Main", loop: "Loop", siding: "Siding" });
const STANDING = { main: "Main", loop: "Loop", siding: "Siding" };
const AFTER = choicesOf({ arrival: "Arrival", departure: "Departure" });

/** The command line's words: a road by its initial, "work" for clause 4, and "gang" where the name is a number. */
const WORDS = ["m", "l", "s", ...ROADS, "work", "gang"];

/** A warrant's further clauses as they are typed: those of the one that it cancels, or else blank. */
const clausesOf = (old: Warrant | undefined) => ({
  thenTo: (old && partsOfWarrant(old).second?.to.name) ?? "",
  commonLimit: old?.commonLimit ?? "",
  verifiedClearOf: old?.verifiedClearOf?.name ?? "",
  callAt: (old ? callsStillDue(old) : []).map(({ name }) => name).join(", "),
  groups: old?.groups?.join(", ") ?? "",
  sharedWith: old?.sharedWith?.join(", ") ?? "",
  disabled: !!old?.disabled,
  assistanceFrom: old?.disabled?.assistanceFrom.name ?? "",
  instructions: old?.instructions ?? "",
  bulletin: old?.departure?.bulletin ?? "",
  rule: old?.departure?.rule ?? "",
});

/** Manual 12.3: the Mis.87, in the order of its clauses. */
export function WarrantForm(props: AuthorityStart<Warrant> & { onPaper?: boolean }) {
  const workplace = useWorkplace();
  const limits = createLimits(props, ["track-warrant"], WORDS);
  const { typedWords, location, optional } = limits;
  const old = untrack(() => props.cancels);
  const after = old && untrack(() => warrantStillAfter(old, workplace.situation(props.diagram)));
  const toGang = old ? !old.addressee.train : typedWords.includes("gang") || !!props.box || /^\D/.test(props.typed);
  const works = old ? partsOfWarrant(old).worksFirst : typedWords.includes("work") || !!props.box;
  const { values, bind } = createFields({
    to: (toGang ? "gang" : "train") as "gang" | "train",
    movement: (works ? "workBetween" : "proceed") as "proceed" | "workBetween",
    enter: (old?.enter ??
      ROADS.find((road) => typedWords.includes(road) || typedWords.includes(road.charAt(0))) ??
      "") as Road | "",
    standing: "" as Road | "",
    afterEvent: after?.event ?? ("arrival" as const),
    after: after?.of ?? "",
    ...clausesOf(old),
    ...{ number: "M", checkedBy: "", issuedAt: "", clearedAt: "" },
  });
  const { thenTo, callAt, groups, sharedWith, disabled, instructions, bulletin } = clausesOf(old);
  const hasFurtherClauses = [thenTo, callAt, groups, sharedWith, disabled, instructions, bulletin].some(Boolean);
  /** The road that the old warrant started from, for as long as the addressee is still there. */
  function roadAsBefore() {
    if (!old || lastSighting(old, workplace.situation(limits.diagram()))) return undefined;
    return limits.typedLimits()?.from.metres === old.from.metres ? startsOffTheMain(old) : undefined;
  }
  function standingChoices() {
    const road = roadAsBefore();
    return choicesOf({ "": road ? `${STANDING[road]}, as before` : "As recorded", ...STANDING });
  }
  const controllers = () => [{ value: "", label: "Choose" }, ...otherControllers(workplace)];

  function clausesThreeAndFour() {
    const enter = values.enter || undefined;
    const both = limits.both();
    const proceedsFirst = values.movement === "proceed";
    const farLimit = optional(values.thenTo, "thenTo");
    if (!farLimit) return proceedsFirst ? { proceed: { ...both, enter } } : { workBetween: { ...both, enter } };
    const second = { from: both.to, to: farLimit, enter };
    const commonLimit = given(values.commonLimit);
    return proceedsFirst
      ? { proceed: both, workBetween: second, commonLimit }
      : { workBetween: both, proceed: second, commonLimit };
  }
  const time = (text: string, field: string) =>
    given(text) ? typedInstant(workplace, text, "past", field) : undefined;
  const body = () => ({
    addressee: values.to === "gang" ? { gang: limits.values.who } : { train: limits.values.who },
    ...clausesThreeAndFour(),
    at: optional(limits.values.at, "at") ?? limits.both().from,
    standing: values.standing || roadAsBefore(),
    after: given(values.after) && { event: values.afterEvent, of: values.after },
    verifiedClearOf: given(values.after) ? optional(values.verifiedClearOf, "verifiedClearOf") : undefined,
    callAt: givenList(values.callAt)?.map((place) => location(place, "callAt")),
    clearBy: given(limits.values.clearBy) && limits.clearBy(),
    sharedWith: givenList(values.sharedWith),
    disabled: values.disabled ? { assistanceFrom: location(values.assistanceFrom, "disabled") } : undefined,
    groups: givenList(values.groups),
    instructions: given(values.instructions),
    departure: given(values.bulletin) && { bulletin: values.bulletin, rule: values.rule },
  });
  const paper = () => ({
    number: values.number.trim().toUpperCase(),
    checkedBy: given(values.checkedBy),
    issuedAt: time(values.issuedAt, "issuedAt"),
    clearedAt: time(values.clearedAt, "clearedAt"),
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
          autofocus={!props.onPaper && !old}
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
        <ClearByField label="11 Clear by" limits={limits} />
      </Row>
      <Row>
        <NowAtField limits={limits} />
        <ChoiceField label="Standing on" choices={standingChoices()} {...bind("standing")} />
      </Row>
      <Row>
        <ChoiceField label="2 After" choices={AFTER} {...bind("afterEvent")} />
        <TrainField label="Of train" diagram={limits.diagram()} {...bind("after")} />
      </Row>
      <Show when={given(values.after) && (values.to === "gang" || old?.verifiedClearOf)}>
        <LocationField label="8 Verified clear of" line={limits.line()} {...bind("verifiedClearOf")} />
      </Show>
      <More summary="Calls, shared limits and other instructions" open={hasFurtherClauses}>
        <LocationField
          label={values.movement === "proceed" ? "4 Then work as far as" : "3 Then proceed as far as"}
          line={limits.line()}
          {...bind("thenTo")}
        />
        <Show when={given(values.thenTo)}>
          <TextField label="Signal or points where they meet" {...bind("commonLimit")} />
        </Show>
        <Show when={values.movement === "proceed" || given(values.thenTo)}>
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
