import { memoize } from "#shared/base/memoize.ts";
import {
  type ExtentMark,
  type LegendRow,
  type MarkGroup,
  type MarkSource,
  SAMPLE,
  sampleSite,
  type Writing,
} from "#shared/drawing/mark.ts";
import { periodText } from "#shared/model/period.ts";
import {
  type Booking,
  type PlannedWork,
  WORK_KIND_IDS,
  WORK_KINDS,
  type WorkKindId,
  workTitle,
} from "#shared/model/planned-work.ts";
import { siteText } from "#shared/network/site.ts";

function extentOf(kind: WorkKindId, { site, from, until }: Booking): ExtentMark {
  const { pen, shape, arrows } = WORK_KINDS[kind];
  return { kind: "extent", span: site.span, from, until, pen, shape, arrows, closed: pen };
}

/** Manual 2.3, and 4.2.2: cancelled work has the word written across it. */
function workMark(work: Booking & Pick<PlannedWork, "kind" | "details" | "cancelled">): ExtentMark {
  const { endorsed, pen } = WORK_KINDS[work.kind];
  const crossed = !!work.cancelled;
  const words: Writing[] = [
    { text: crossed ? "Cancelled" : "", ink: "black" },
    { text: endorsed, ink: pen.ink, crossed },
    { text: work.details, ink: pen.ink, size: "small", crossed },
    { text: siteText(work.site), ink: pen.ink, size: "small", crossed },
  ];
  const label = { words: words.filter(({ text }) => text), priority: "condition" } as const;
  return { ...extentOf(work.kind, work), label, struck: work.cancelled && "black" };
}

const groupOf = memoize((work: PlannedWork, zone: string): MarkGroup => {
  const { ink } = WORK_KINDS[work.kind].pen;
  const formerly = work.formerly.map((old): ExtentMark => {
    const pen = { ink, dash: "dotted", weight: "fine" } as const;
    return { ...extentOf(work.kind, old), pen, closed: pen, arrows: undefined };
  });
  return {
    id: work.id,
    title: workTitle(work),
    description: `${work.cancelled ? "Cancelled. It was planned" : "Planned"} for ${periodText(work, zone)}: ${work.details}.`,
    layer: "planned",
    marks: [workMark(work), ...formerly],
  };
});

export const plannedMarks: MarkSource = ({ state, network }) =>
  Object.values(state.plannedWork).map((work) => groupOf(work, network.timeZone));

function row(name: string, clause: string, kind: WorkKindId, cancelled?: PlannedWork["cancelled"]): LegendRow {
  const site = sampleSite(WORK_KINDS[kind].shape === "box");
  const marks = [workMark({ kind, site, from: SAMPLE.start, until: SAMPLE.end, details: "", cancelled })];
  return { section: "Planned work", name, clause, marks };
}

export const PLANNED_LEGEND: LegendRow[] = [
  ...WORK_KIND_IDS.map((kind) => row(WORK_KINDS[kind].name, "2.3", kind)),
  row("Cancelled work", "4.2.2", "mis60", { at: SAMPLE.start, by: "" }),
];
