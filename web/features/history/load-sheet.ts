import type { z } from "zod";
import { PROBLEM_TYPE, refusalOf } from "#shared/base/problem.ts";
import { Refusal } from "#shared/base/refusal.ts";
import { addDays } from "#shared/base/time/days.ts";
import type { Day, Instant } from "#shared/base/units.ts";
import type { RecordedSheet } from "#shared/history/day-sheet.ts";
import { withLaterEntries } from "#shared/history/later-entries.ts";
import { Replay } from "#shared/history/replay.ts";
import type { ClosingLine } from "#shared/ledger/closing-line.ts";
import type { Entry } from "#shared/ledger/entry.ts";
import type { Network } from "#shared/network/network.ts";
import type { pageQuery } from "#shared/wire/api/route.ts";
import { request, urlOf } from "#web/live/api.ts";

export interface PastSheet extends RecordedSheet {
  replay: Replay;
  /** The day's record as the server sent it, with its signed closing line. */
  signed: string[];
}

const NO_SERVER = new Refusal(503, "no-answer", "The server did not answer, and past sheets are kept only there.");
const onlyOnServer = (refusal: Refusal) => Promise.reject(refusal.code === "no-answer" ? NO_SERVER : refusal);

/** A metro's day is megabytes, so these requests have no time limit of their own. */
async function get(path: string, signal: AbortSignal): Promise<Response> {
  const response = await fetch(path, { signal }).catch(() => undefined);
  if (response?.ok) return response;
  throw response?.headers.get("content-type")?.startsWith(PROBLEM_TYPE) ? refusalOf(await response.json()) : NO_SERVER;
}

/** A day's record, page by page. */
async function readRecord(diagram: string, day: Day, signal: AbortSignal) {
  const pages: string[] = [];
  const entries: Entry[] = [];
  let next: string | undefined = urlOf("GET /diagrams/{diagram}/record", { params: { diagram }, query: { date: day } });
  while (next) {
    const response = await get(next, signal);
    const text = await response.text();
    pages.push(text);
    for (const line of text.trimEnd().split("\n")) {
      const read: Entry | ClosingLine = JSON.parse(line);
      if (!("closing" in read)) entries.push(read);
    }
    next = /<([^>]+)>; rel="next"/.exec(response.headers.get("link") ?? "")?.[1];
  }
  return { pages, entries };
}

async function readLater(diagram: string, day: Day, signal: AbortSignal) {
  const later: Entry[] = [];
  for (;;) {
    const query: z.input<typeof pageQuery> = { date: day, from: later.length };
    const page = await request("GET /diagrams/{diagram}/later-entries", { params: { diagram }, query, signal }).catch(
      onlyOnServer,
    );
    later.push(...page.later);
    if (!page.next) return { later, standing: page.standing };
  }
}

export const loadEdition = (day: Day, signal: AbortSignal) =>
  request("GET /network", { query: { date: day }, signal }).catch(onlyOnServer);

export async function loadSheet(
  asked: { network: Network; diagram: string; day: Day; now: Instant },
  signal: AbortSignal,
): Promise<PastSheet> {
  const { diagram, day } = asked;
  const schedule = (date: Day) =>
    request("GET /diagrams/{diagram}/schedule", { params: { diagram }, query: { date }, signal }).catch(onlyOnServer);
  const [{ pages, entries }, { later, standing }, ...schedules] = await Promise.all([
    readRecord(diagram, day, signal),
    readLater(diagram, day, signal),
    schedule(addDays(day, -1)),
    schedule(day),
  ]);
  const replay = new Replay(entries, standing);
  const state = withLaterEntries(replay.after(entries.length), later);
  return { ...asked, runs: schedules.flatMap(({ runs }) => runs), state, entries, later, replay, signed: pages };
}
