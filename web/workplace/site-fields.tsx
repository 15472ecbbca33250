import { Show } from "solid-js";
import { attempt, Refusal } from "#shared/base/refusal.ts";
import { locate } from "#shared/network/location.ts";
import { diagramOf, lineOf, spanBetween } from "#shared/network/lookup.ts";
import { type Main, mainsThroughout, type SiteRequest } from "#shared/network/site.ts";
import { typedLocation } from "#shared/network/typed-location.ts";
import { linesOf, typedSite } from "#shared/network/typed-site.ts";
import { type Bound, ChoiceField, choicesOf, createFields, Row } from "#web/ui/fields.tsx";
import type { FormStart } from "./feature.ts";
import { LineField, LocationField } from "./railway-fields.tsx";
import { useWorkplace } from "./workplace.ts";

const MAIN_CHOICES = choicesOf({
  "": "All mains",
  "up-main": "Up main",
  "down-main": "Down main",
  "centre-main": "Centre main",
});

type TypedSite = { line: string; from: string; to: string; main: Main | "" };

/** The fields of a site. They start from the dragged box, if there is one. */
export function createSiteFields({ diagram, box }: Pick<FormStart, "diagram" | "box">, known: Partial<TypedSite> = {}) {
  const { network } = useWorkplace();
  const firstLine = (diagram: string) => linesOf(network(), diagram)[0]?.id ?? "";
  const blank: TypedSite = { line: firstLine(diagram), from: "", to: "", main: "" };
  const boxed = box && typedSite(network(), { ...box, places: [box.from, box.to].flatMap(({ place }) => place ?? []) });
  const { values, set, bind } = createFields({ diagram, ...blank, ...known, ...boxed });
  const line = () => lineOf(network(), values.line);
  const isMultiLine = () => line().tracks.some(({ mains }) => mains > 1);
  const metresAt = (text: string) => locate(network(), values.line, typedLocation(line(), text)).metres;
  /** Whether the main that is chosen is missing from some of what is typed. */
  function lacksMain() {
    const span = attempt(() =>
      spanBetween(values.line, metresAt(values.from), metresAt(values.to.trim() || values.from)),
    );
    return !!values.main && !(span instanceof Refusal) && !mainsThroughout(network(), span).includes(values.main);
  }
  return {
    values,
    bind,
    isMultiLine,
    lacksMain,
    setDiagram: (diagram: string) => set({ diagram, line: firstLine(diagram) }),
    isBlank: () => `${values.from}${values.to}`.trim() === "",
    request: (): SiteRequest => ({
      line: values.line,
      from: typedLocation(line(), values.from, "from"),
      to: values.to.trim() ? typedLocation(line(), values.to, "to") : undefined,
      main: (isMultiLine() && values.main) || undefined,
    }),
  };
}

/** Hidden unless the screen has several diagrams. */
export function DiagramField(props: Omit<Bound<string>, "name">) {
  const { diagrams, network } = useWorkplace();
  const choices = () => diagrams().map(({ id }) => ({ value: id, label: diagramOf(network(), id).name }));
  return (
    <Show when={diagrams().length > 1}>
      <ChoiceField {...props} name="diagram" label="Diagram" choices={choices()} />
    </Show>
  );
}

export function SiteFields(props: {
  site: ReturnType<typeof createSiteFields>;
  fixedDiagram?: boolean;
  autofocus?: boolean;
}) {
  return (
    <>
      <Show when={!props.fixedDiagram}>
        <DiagramField value={props.site.values.diagram} onChange={props.site.setDiagram} />
      </Show>
      <LineField diagram={props.site.values.diagram} {...props.site.bind("line")} />
      <Row>
        <LocationField
          label="At, or from"
          line={props.site.values.line}
          autofocus={props.autofocus}
          {...props.site.bind("from")}
        />
        <LocationField label="To" line={props.site.values.line} {...props.site.bind("to")} />
      </Row>
      <Show when={props.site.isMultiLine()}>
        <ChoiceField
          label="On"
          choices={MAIN_CHOICES}
          hint={
            props.site.lacksMain()
              ? "There is no such main on all of it, so it will apply to trains in both directions"
              : undefined
          }
          {...props.site.bind("main")}
        />
      </Show>
    </>
  );
}
