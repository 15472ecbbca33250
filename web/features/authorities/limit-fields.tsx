import { type JSX, Show } from "solid-js";
import { invalid } from "#shared/base/refusal.ts";
import type { Authority } from "#shared/model/authority.ts";
import type { Location } from "#shared/network/location.ts";
import type { SafeWorkingSystem } from "#shared/network/network.ts";
import { typedLocation } from "#shared/network/typed-location.ts";
import { firstDraft, linesUnder } from "#shared/subjects/authorities/first-draft.ts";
import type { TrackSet } from "#shared/subjects/authorities/track-sets.ts";
import { type Bound, ChoiceField, choicesOf, createFields, Row } from "#web/ui/fields.tsx";
import type { FormStart } from "#web/workplace/feature.ts";
import { LocationField } from "#web/workplace/railway-fields.tsx";
import { useWorkplace } from "#web/workplace/workplace.ts";

/** A form starts from a box, a selected train, the command line, or an authority that it is to cancel. */
export type AuthorityStart<Old extends Authority = Authority> = FormStart & { cancels?: Old };

/** Who an authority is for and where, as every form asks it. */
export function createLimits(
  start: AuthorityStart,
  systems: readonly SafeWorkingSystem[],
  words: readonly string[] = [],
) {
  const { network, diagrams, held, situation } = useWorkplace();
  const onScreen = diagrams().map(({ id }) => id);
  const routes = linesUnder(network(), onScreen, held(), systems);
  const { words: typedWords, ...known } = firstDraft(situation(start.diagram), start, routes, words);
  const { values, bind } = createFields(known);
  const route = () => routes.find(({ key }) => key === values.route) ?? routes[0];

  function location(text: string, field: string): Location {
    const line = route()?.line;
    if (!line) throw invalid("no-line", "No line on this screen is worked that way.");
    return typedLocation(line, text, field);
  }
  return {
    routes,
    /** The command line's other words. */
    typedWords,
    values,
    bind,
    diagram: () => route()?.diagram ?? start.diagram,
    line: () => route()?.line.id ?? "",
    isMultiLine: () => !!route()?.line.tracks.some(({ mains }) => mains > 1),
    location,
    optional: (text: string, field: string) => (text.trim() ? location(text, field) : undefined),
    both: () => ({ from: location(values.from, "from"), to: location(values.to, "to") }),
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

const ANYWHERE = { l: "Loop", ml: "Main and loop", s: "Siding" };
const SINGLE = choicesOf({ "": "Main", ...ANYWHERE });
const MULTI = choicesOf({
  "": "Single line",
  um: "Up main",
  dm: "Down main",
  udm: "All mains",
  cm: "Centre main",
  ...ANYWHERE,
});

export const TrackField = (props: Bound<TrackSet> & { limits: Limits }) => (
  <ChoiceField {...props} label="Track" choices={props.limits.isMultiLine() ? MULTI : SINGLE} />
);

/** Clauses that most authorities do without. */
export const More = (props: { summary: string; open?: boolean; children: JSX.Element }) => (
  <details class="more-clauses" open={props.open}>
    <summary class="muted">{props.summary}</summary>
    <div class="stack">{props.children}</div>
  </details>
);
