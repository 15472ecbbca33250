import { type JSX, Show } from "solid-js";
import { attempt, invalid, Refusal } from "#shared/base/refusal.ts";
import { toInstantText } from "#shared/base/time/schemas.ts";
import { type Authority, spanOf } from "#shared/model/authority.ts";
import type { LimitPair } from "#shared/model/authority-terms.ts";
import { limitAt } from "#shared/network/geography.ts";
import type { Location } from "#shared/network/location.ts";
import type { SafeWorkingSystem } from "#shared/network/network.ts";
import { mainsOn } from "#shared/network/track.ts";
import { typedLocation } from "#shared/network/typed-location.ts";
import { firstDraft, linesUnder } from "#shared/subjects/authorities/first-draft.ts";
import type { TrackSet } from "#shared/subjects/authorities/track-sets.ts";
import { type Bound, ChoiceField, choicesOf, createFields, given, Row } from "#web/ui/fields.tsx";
import type { FormStart } from "#web/workplace/feature.ts";
import { LocationField, TimeField, typedInstant } from "#web/workplace/railway-fields.tsx";
import { useWorkplace } from "#web/workplace/workplace.ts";

/** A form starts from a box, a selected train, the command line, or an authority that it is to cancel. */
export type AuthorityStart<Old extends Authority = Authority> = FormStart & { cancels?: Old };

/** Who an authority is for and where, as every form asks it. */
export function createLimits(
  start: AuthorityStart,
  systems: readonly SafeWorkingSystem[],
  words: readonly string[] = [],
) {
  const workplace = useWorkplace();
  const { network, diagrams, held, situation } = workplace;
  const old = start.cancels;
  const onScreen = diagrams().map(({ id }) => id);
  const routes = linesUnder(network(), onScreen, held(), systems);
  const { words: typedWords, ...known } = firstDraft(situation(start.diagram), start, routes, words);
  const { values, bind } = createFields({ ...known, at: "" });
  const route = () => routes.find(({ key }) => key === values.route) ?? routes[0];

  function location(text: string, field: string): Location {
    const line = route()?.line;
    if (!line) throw invalid("no-line", "No line on this screen is worked that way.");
    return typedLocation(line, text, field);
  }
  const both = () => ({ from: location(values.from, "from"), to: location(values.to, "to") });
  /** The limits as they are typed, once both can be read. One that is left blank is the same as the other. */
  function typedLimits(): LimitPair | undefined {
    const limit = (text: string) => limitAt(network(), route()?.line.id ?? "", location(text, "from"), "from");
    const pair = attempt(() => ({ from: limit(values.from), to: limit(given(values.to) ?? values.from) }));
    return pair instanceof Refusal ? undefined : pair;
  }
  function isMultiLine() {
    const pair = typedLimits();
    return pair ? mainsOn(network(), spanOf(pair)) > 1 : !!route()?.line.tracks.some(({ mains }) => mains > 1);
  }
  /** The old time, for as long as it is not typed over. Read again from its text, it could fall on another day. */
  const keptClearBy = () => (values.clearBy === known.clearBy ? old?.clearBy : undefined);
  function clearBy() {
    const kept = keptClearBy();
    return kept === undefined ? typedInstant(workplace, values.clearBy, "future", "clearBy") : toInstantText(kept);
  }
  /** Manual 12.9.10: the addressee may be anywhere in the old limits by now, so a reissue never assumes where. */
  function requireNowAt(): void {
    const field = old?.kind === "swa" ? "from" : "at";
    if (old && !given(values[field]))
      throw invalid("malformed", `Ask where ${old.addressee.name} is now, and give it under "Now at".`, field);
  }
  return {
    old,
    routes,
    /** The command line's other words. */
    typedWords,
    values,
    bind,
    diagram: () => route()?.diagram ?? start.diagram,
    line: () => route()?.line.id ?? "",
    isMultiLine,
    typedLimits,
    location,
    optional: (text: string, field: string) => (text.trim() ? location(text, field) : undefined),
    both,
    keptClearBy,
    clearBy,
    requireNowAt,
  };
}
export type Limits = ReturnType<typeof createLimits>;

/** Hidden where there is only one line to choose. */
export const RouteField = (props: { limits: Limits }) => (
  <Show when={props.limits.routes.length > 1}>
    <ChoiceField
      label="Line"
      choices={props.limits.routes.map(({ key, label }) => ({ value: key, label }))}
      {...props.limits.bind("route")}
    />
  </Show>
);

export const LimitFields = (props: { limits: Limits; from: string; to: string; toHint?: string }) => (
  <Row>
    <LocationField label={props.from} line={props.limits.line()} {...props.limits.bind("from")} />
    <LocationField label={props.to} hint={props.toHint} line={props.limits.line()} {...props.limits.bind("to")} />
  </Row>
);

/** Where the addressee is. A new authority takes that to be its first limit, and a reissue has to be told. */
export const NowAtField = (props: { limits: Limits; label?: string; name?: "at" | "from" }) => (
  <LocationField
    label={props.limits.old ? "Now at" : (props.label ?? "Now at")}
    hint={props.limits.old ? `Ask. It was at ${props.limits.old.at.name}` : "Blank for the first limit"}
    autofocus={!!props.limits.old}
    line={props.limits.line()}
    {...props.limits.bind(props.name ?? "at")}
  />
);

export const ClearByField = (props: { limits: Limits; label: string }) => (
  <TimeField label={props.label} on="future" means={props.limits.keptClearBy()} {...props.limits.bind("clearBy")} />
);

const MAIN_SETS = { um: "Up main", dm: "Down main", udm: "All mains", cm: "Centre main" };
const OTHER_SETS = { l: "Loop", ml: "Main and loop", s: "Siding" };

export function TrackField(
  props: Bound<TrackSet> & {
    limits: Limits;
    /** What is sent if no track is chosen, where that is not simply the single line. */
    unstated?: string;
    /** The form names only one track. */
    single?: boolean;
  },
) {
  function choices() {
    const multi = props.limits.isMultiLine();
    const unstated = props.unstated ?? (multi ? "Choose" : "Main");
    return choicesOf({ "": unstated, ...MAIN_SETS, ...OTHER_SETS }).filter(
      ({ value }) => (multi || !(value in MAIN_SETS)) && !(props.single && value === "ml"),
    );
  }
  return <ChoiceField {...props} label="Track" choices={choices()} />;
}

/** Clauses that most authorities do without. */
export const More = (props: { summary: string; open?: boolean; children: JSX.Element }) => (
  <details class="more-clauses" open={props.open}>
    <summary class="muted">{props.summary}</summary>
    <div class="stack">{props.children}</div>
  </details>
);
