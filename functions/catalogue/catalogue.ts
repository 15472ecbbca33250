import { gunzipSync, gzipSync } from "node:zlib";
import { memoize } from "#shared/base/memoize.ts";
import { invalid, Refusal } from "#shared/base/refusal.ts";
import { addDays, dayOf } from "#shared/base/time/days.ts";
import type { Day, Instant } from "#shared/base/units.ts";
import { HOUR_MS } from "#shared/base/units.ts";
import { type Author, canonicalJson, digestOf } from "#shared/ledger/entry.ts";
import type { Network } from "#shared/network/network.ts";
import type { Run } from "#shared/network/timetable/run.ts";
import { scheduleOf } from "#shared/network/timetable/schedule.ts";
import type { Timetable } from "#shared/network/timetable/timetable.ts";
import type { CatalogueContents } from "#shared/wire/api/catalogue-contents.ts";
import { Ledger } from "../ledger/ledger.ts";
import type { Platform } from "../platform/platform.ts";
import { LruCache } from "../store/lru-cache.ts";
import {
  type CatalogueState,
  catalogueReducer,
  type Edition,
  editionOn,
  type FileRef,
  SAVE_NETWORK,
  SAVE_TIMETABLE,
  type TimetableIssue,
  timetablesOn,
} from "./reducer.ts";

const NO_RUNS: readonly Run[] = [];

/** What a decision on a diagram needs of the catalogue. */
export interface Today {
  day: Day;
  network: Network;
  /** The runs of yesterday's and today's service days that use the diagram. */
  schedule: readonly Run[];
}

/**
 * The network's editions and the timetables. A read costs one small query, which almost always finds nothing new,
 * and gives the same objects as before while nothing has changed.
 */
const EVENING_MS = 6 * HOUR_MS;
const joined = memoize((today: readonly Run[], tomorrow: readonly Run[]) => [...today, ...tomorrow]);

export class Catalogue {
  readonly ledger: Ledger<CatalogueState>;
  private readonly networks = new LruCache<Network>(8);
  private readonly timetables = new LruCache<Timetable>(32);
  private readonly serviceDays = new LruCache<Map<string, Run[]>>(8);
  private readonly schedules = new LruCache<Run[]>(400);
  private timeZone: string | undefined;

  constructor(private readonly platform: Platform) {
    this.ledger = new Ledger(platform, { record: "_catalogue", reducer: catalogueReducer });
  }

  async hasNetwork(): Promise<boolean> {
    return (await this.state()).editions.length > 0;
  }

  /** Whether any edition has the diagram: an old diagram's sheets can still be read. */
  async hasDiagram(id: string): Promise<boolean> {
    return (await this.state()).editions.some((edition) => edition.diagrams.includes(id));
  }

  /** The local day, or UTC's until there is a network. Every edition has the first one's zone. */
  async dayAt(now: Instant): Promise<Day> {
    this.timeZone ??= (await this.state()).editions[0]?.timeZone;
    return dayOf(now, this.timeZone ?? "UTC");
  }

  currentDay(): Promise<Day> {
    return this.dayAt(this.platform.clock());
  }

  /** Today's network, unless a day is given. */
  async networkOn(day?: Day): Promise<Network> {
    day ??= await this.currentDay();
    return this.network(requireEdition(await this.state(), day));
  }

  async timetablesOn(serviceDay: Day): Promise<Timetable[]> {
    return Promise.all(contentsOn(await this.state(), serviceDay).map((content) => this.timetable(content)));
  }

  /** The runs of a service day that use a diagram, in order of starting. */
  async runsOn(diagram: string, serviceDay: Day): Promise<readonly Run[]> {
    return this.runs(await this.state(), diagram, serviceDay);
  }

  /** The day, its network and a diagram's schedule, for the price of one query. */
  async today(diagram: string, now: Instant): Promise<Today> {
    const state = await this.state();
    const day = dayOf(now, state.editions[0]?.timeZone ?? "UTC");
    const network = await this.network(requireEdition(state, day));
    const days = [addDays(day, -1), day];
    const schedule = await this.schedules.get(`${diagram} ${days.map((each) => scheduleKey(state, each))}`, async () =>
      (await Promise.all(days.map((each) => this.runs(state, diagram, each)))).flat(),
    );
    return { day, network, schedule };
  }

  /** `today`, with tomorrow's schedule too in the evening, since an authority may last until its first trains run. */
  async todayAndAhead(diagram: string, now: Instant): Promise<Today> {
    const today = await this.today(diagram, now);
    if (dayOf(now + EVENING_MS, today.network.timeZone) <= today.day) return today;
    return { ...today, schedule: joined(today.schedule, await this.runsOn(diagram, addDays(today.day, 1))) };
  }

  /** The places that people have matched to stations' names in imports. The latest choice for a name wins. */
  async choices(): Promise<Map<string, string | null>> {
    return new Map((await this.state()).timetables.flatMap((issue) => issue.choices ?? []));
  }

  /** Every edition that has had or will have a day, and the timetables in use today or later. */
  async contents(): Promise<CatalogueContents> {
    const state = await this.state();
    const today = await this.currentDay();
    const editions = state.editions.filter((edition) => editionOn(state, edition.fromDay) === edition);
    const days = [today, ...state.timetables.map(({ fromDay }) => fromDay).filter((day) => day > today)];
    const issues = new Set(days.sort().flatMap((day) => timetablesOn(state, day)));
    const timetables: CatalogueContents["timetables"] = [];
    for (const { name, fromDay, content, savedBy, savedAt } of issues) {
      if (!content) continue;
      const { services } = await this.timetable(content);
      timetables.push({ name, fromDay, trains: services.length, savedBy, savedAt });
    }
    return {
      editions: editions.map(({ fromDay, savedBy, savedAt }) => ({ fromDay, savedBy, savedAt })),
      timetables,
      choices: [...(await this.choices())],
    };
  }

  /** Whether saving an edition would change anything. Refuses one that cannot follow those before it. */
  async checkNetwork(network: Network, fromDay: Day): Promise<boolean> {
    const state = await this.state();
    const digest = digestOf(network);
    const [first] = state.editions;
    const days = [fromDay, ...state.editions.map((edition) => edition.fromDay).filter((day) => day > fromDay)];
    if (days.every((day) => editionOn(state, day)?.digest === digest)) return false;
    if (first && first.timeZone !== network.timeZone)
      throw invalid("time-zone-changed", `The sheets so far are in ${first.timeZone} time, so every edition must be.`);
    if (first && fromDay < dayOf(this.platform.clock(), first.timeZone))
      throw invalid("edition-in-the-past", "Old sheets keep their edition. A new one starts today or later.");
    return true;
  }

  /**
   * Makes `network` the edition from a day on, in place of any that was to begin later. False if it already is.
   * It does not look at the diagrams' records: `publishEdition` does.
   */
  async saveNetwork(network: Network, fromDay: Day, by: Author): Promise<boolean> {
    if (!(await this.checkNetwork(network, fromDay))) return false;
    const diagrams = network.diagrams.map(({ id }) => id);
    const edition: Edition = { ...(await this.storeFile(network)), fromDay, timeZone: network.timeZone, diagrams };
    await this.record(SAVE_NETWORK, edition, by);
    return true;
  }

  /** Replaces the timetable of the same name from a service day on, today by default. False if nothing changes. */
  async saveTimetable(
    timetable: Timetable,
    by: Author,
    options: Partial<Pick<TimetableIssue, "fromDay" | "choices">> = {},
  ): Promise<boolean> {
    const { name } = timetable;
    const today = await this.currentDay();
    const { fromDay = today } = options;
    const { timetables } = await this.state();
    const latest = timetables.findLast((issue) => issue.name === name);
    const known = await this.choices();
    const choices = (options.choices ?? []).filter(([station, place]) => known.get(station) !== place);
    const same = latest?.content?.digest === digestOf(timetable) && latest.fromDay <= fromDay;
    if (same && choices.length === 0) return false;
    if (timetables.length > 0 && fromDay < today)
      throw invalid("timetable-in-the-past", "Old sheets keep their timetable. A new one starts today or later.");
    const issue: TimetableIssue = { name, fromDay, content: await this.storeFile(timetable), choices };
    await this.record(SAVE_TIMETABLE, issue, by);
    return true;
  }

  /** Takes a timetable's trains off the sheets from today on. */
  async withdrawTimetable(name: string, by: Author): Promise<void> {
    if (!(await this.state()).timetables.findLast((issue) => issue.name === name)?.content)
      throw new Refusal(404, "unknown-timetable", `No timetable named "${name}" is in use.`);
    await this.record(SAVE_TIMETABLE, { name, fromDay: await this.currentDay() }, by);
  }

  private async state(): Promise<CatalogueState> {
    return (await this.ledger.current()).state;
  }

  private async runs(state: CatalogueState, diagram: string, serviceDay: Day): Promise<readonly Run[]> {
    const schedule = await this.serviceDays.get(scheduleKey(state, serviceDay), async () => {
      const network = await this.network(requireEdition(state, serviceDay));
      const timetables = await Promise.all(contentsOn(state, serviceDay).map((content) => this.timetable(content)));
      return scheduleOf(network, timetables, serviceDay);
    });
    return schedule.get(diagram) ?? NO_RUNS;
  }

  private network({ file }: FileRef): Promise<Network> {
    return this.networks.get(file, () => this.read(file));
  }

  private timetable({ file }: FileRef): Promise<Timetable> {
    return this.timetables.get(file, () => this.read(file));
  }

  private async read<T>(file: string): Promise<T> {
    return JSON.parse(gunzipSync(await this.platform.recordTable.file(file)).toString());
  }

  /** A file has no effect until an entry cites it, so an import is all or nothing. */
  private async storeFile(content: object): Promise<FileRef> {
    const file = await this.platform.recordTable.putFile(gzipSync(canonicalJson(content)));
    return { file, digest: digestOf(content) };
  }

  private async record(command: string, fact: Edition | TimetableIssue, { user, name }: Author): Promise<void> {
    await this.ledger.append({ command, user, body: fact, decide: () => ({ by: { user, name }, fact }) });
  }
}

function requireEdition(state: CatalogueState, day: Day): Edition {
  const edition = editionOn(state, day);
  if (edition) return edition;
  throw new Refusal(
    404,
    "no-network",
    "There is no network yet. An administrator imports one, on the Administration page or with `plotline import network`.",
  );
}

const contentsOn = (state: CatalogueState, day: Day): FileRef[] =>
  timetablesOn(state, day).flatMap((issue) => issue.content ?? []);

const scheduleKey = (state: CatalogueState, day: Day): string =>
  [day, editionOn(state, day)?.digest, ...contentsOn(state, day).map(({ digest }) => digest)].join(" ");
