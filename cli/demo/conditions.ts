import { addDays, clockTime, dayBounds } from "#shared/base/time/days.ts";
import { toInstantText } from "#shared/base/time/schemas.ts";
import { HOUR_MS, MINUTE_MS } from "#shared/base/units.ts";
import type { Order } from "#shared/ledger/command.ts";
import { inForce } from "#shared/model/bulletin.ts";
import type { Situation } from "#shared/model/command.ts";
import { awaitsLog, awaitsNcm, isOpenCondition } from "#shared/model/condition.ts";
import { CONDITION_KINDS } from "#shared/model/condition-kinds.ts";
import { holds } from "#shared/model/duty.ts";
import type { WorkKindId } from "#shared/model/planned-work.ts";
import { isRunning, lastTime, runOf } from "#shared/model/train.ts";
import { progressAt } from "#shared/model/train-progress.ts";
import { areasAlong, areasAt, areasOf } from "#shared/network/lookup.ts";
import { concerns, type SiteRequest, siteOf } from "#shared/network/site.ts";
import { inkedOutlook } from "#shared/planning/movements.ts";
import { type CommandBodies, order } from "#shared/railway/commands.ts";
import { stillToAdvise } from "#shared/subjects/conditions/unadvised.ts";
import { dailyDuties } from "#shared/subjects/monitoring/daily-duties.ts";
import { heldAreas } from "./traffic.ts";

/** The script repeats this often, so the sheet has some of it in view at whatever hour the demo is started. */
const CYCLE_MS = 3 * HOUR_MS;
const ADVISED_AHEAD_MS = 40 * MINUTE_MS;

/** Minutes into each cycle at which something starts and ends. */
type Spell = readonly [from: number, until: number];

/** Nothing here closes the line or restricts track that needs an authority, as the demo's trains would not stop. */
interface Script {
  /** A condition with no spell never ends. */
  conditions: (CommandBodies["record-condition"] & { spell?: Spell })[];
  work: { kind: WorkKindId; site: SiteRequest; details: string; spell: Spell }[];
}

const km = (line: string, from: number, to = from): SiteRequest => ({ line, from: { km: from }, to: { km: to } });
const place = (line: string, from: string, to = from): SiteRequest => ({
  line,
  from: { place: from },
  to: { place: to },
});

const SCRIPTS: Record<string, Script> = {
  waikato: {
    conditions: [
      { kind: "speed-restriction", site: km("nimt", 582.4), speedKmh: 25, boards: "not-erected" },
      { kind: "points-secured", site: place("nimt", "Huntly"), reference: "No. 3", setting: "normal" },
      { kind: "heat-restriction", site: km("nimt", 613, 622), speedKmh: 40, spell: [10, 100] },
      { kind: "signal-fault", site: km("nimt", 562.5), note: "blacked out", spell: [85, 165] },
      { kind: "stock-crossing", site: km("nimt", 570.1), spell: [40, 70] },
    ],
    work: [
      {
        kind: "mis60",
        site: { ...km("nimt", 551, 557), main: "down-main" },
        details: "Resleepering",
        spell: [30, 100],
      },
      { kind: "outage", site: place("nimt", "Amokura", "Mercer"), details: "Radio repeater", spell: [120, 165] },
    ],
  },
  "bay-of-plenty": {
    conditions: [
      { kind: "speed-restriction", site: km("ecmt", 35.2), speedKmh: 40, boards: "erected" },
      { kind: "rusty-rail", site: place("kinleith", "Lichfield") },
      { kind: "level-crossing", site: km("ecmt", 127.41), reference: "SH2", spell: [20, 130] },
    ],
    work: [{ kind: "compulsory-stop", site: km("ecmt", 140, 146), details: "Tamping", spell: [60, 170] }],
  },
  midland: {
    conditions: [{ kind: "severe-weather", site: place("midland", "Otira", "Jackson"), level: "Watch" }],
    work: [{ kind: "mtmv", site: km("midland", 30, 42), details: "Ballast regulator", spell: [100, 160] }],
  },
  auckland: {
    conditions: [
      { kind: "points-failed", site: place("nimt", "Tamaki"), reference: "No. 7", setting: "normal", spell: [30, 140] },
    ],
    work: [{ kind: "compulsory-stop", site: km("mission-bush", 8, 11), details: "Vegetation", spell: [20, 90] }],
  },
  wellington: {
    conditions: [{ kind: "radio-outage", site: place("kapiti", "Pukerua Bay", "Paekākāriki"), spell: [60, 150] }],
    work: [{ kind: "level-crossing", site: km("melling", 2.1), details: "Alarms renewed", spell: [30, 120] }],
  },
};

const spellIn = (cycle: number, [from, until]: Spell) => ({
  from: cycle * CYCLE_MS + from * MINUTE_MS,
  until: cycle * CYCLE_MS + until * MINUTE_MS,
});

function holdsSite(situation: Situation, site: SiteRequest): boolean {
  const areas = areasAlong(areasOf(situation.network, situation.diagram), siteOf(situation, site).span);
  return areas.every((area) => holds(situation, area));
}

function scripted(situation: Situation, script: Script): Order[] {
  const { state, now } = situation;
  return script.conditions.flatMap(({ spell, ...body }) => {
    const { kind, site } = body;
    if (!holdsSite(situation, site)) return [];
    const { from, until } = spell ? spellIn(Math.floor(now / CYCLE_MS), spell) : { from: 0, until: Infinity };
    const { name } = siteOf(situation, site);
    const same = Object.values(state.conditions).filter((one) => one.kind === kind && one.site?.name === name);
    const open = same.find((one) => isOpenCondition(one) && !one.lapses);
    const due = from <= now && now < until;
    if (open) return due ? [] : order("clear-condition", { condition: open.id });
    return due && !same.some((one) => one.from >= from) ? order("record-condition", body) : [];
  });
}

/** The day's information bulletin, then its work for this cycle and the next two. */
function planned({ state, network, day, now }: Situation, script: Script): Order[] {
  const bulletin = Object.values(state.bulletins).find((one) => one.kind === "information" && inForce(one, now));
  if (!bulletin) {
    const until = toInstantText(dayBounds(addDays(day, 1), network.timeZone).start);
    const number = day.slice(5).replace("-", "");
    if (Object.values(state.bulletins).some((issued) => issued.number === number)) return [];
    return [order("issue-bulletin", { kind: "information", number, text: "Planned work for the day.", until })];
  }
  return [0, 1, 2].flatMap((ahead) =>
    script.work.flatMap(({ spell, ...work }) => {
      const { from, until } = spellIn(Math.floor(now / CYCLE_MS) + ahead, spell);
      const plotted = Object.values(state.plannedWork).some(
        (one) => one.details === work.details && [one, ...one.formerly].some((booking) => booking.from === from),
      );
      if (plotted || until <= now + MINUTE_MS) return [];
      const times = { from: toInstantText(from), until: toInstantText(until) };
      return order("plan-work", { ...work, ...times, bulletin: from < bulletin.until ? bulletin.id : undefined });
    }),
  );
}

/** What an attentive controller does about the conditions in their areas. */
function upkeep(situation: Situation): Order[] {
  const { state, network, now } = situation;
  const held = heldAreas(situation);
  const outlook = inkedOutlook(situation);
  const conditions = Object.values(state.conditions).filter(({ site }) => site && concerns(held, site));
  const late = clockTime(now, network.timeZone) >= "15:00";
  return [
    ...conditions.flatMap((condition) =>
      stillToAdvise(outlook, condition)
        .filter(({ enters }) => enters.time < now + ADVISED_AHEAD_MS)
        .map(({ movement }) => order("advise-train", { condition: condition.id, train: movement.id })),
    ),
    ...conditions
      .filter((condition) => awaitsLog(condition) || awaitsNcm(condition))
      .map(({ id, kind, revised }) =>
        order("update-condition", {
          condition: id,
          logNumber: String(4000 + revised),
          ncmTold: CONDITION_KINDS[kind].notified,
        }),
      ),
    ...dailyDuties(situation)
      .filter(({ instruction, at, done }) => !done && (late || instruction.everyHours) && areasAt(held, at).length > 0)
      .map(({ instruction }) => order("record-duty", { duty: instruction.id })),
  ];
}

/** A delay in the margin for any train that is running ten minutes late. */
function delays({ state, schedule }: Situation): Order[] {
  return Object.values(state.trains).flatMap((train) => {
    const last = lastTime(train);
    const run = runOf(train, schedule);
    const minutes = Math.round(((last && run && progressAt(run, train, last)?.lateMs) ?? 0) / MINUTE_MS);
    if (!isRunning(train) || minutes < 10) return [];
    if (Object.values(state.marginNotes).some(({ delay }) => delay?.train === train.number)) return [];
    return order("write-note", { text: "Late from its terminal", delay: { train: train.number, minutes } });
  });
}

/** What the demo's stand-in controller, who is also its planner, sends next about conditions and planned work. */
export function demoConditions(situation: Situation): Order[] {
  const script = SCRIPTS[situation.diagram];
  if (!script) return [];
  return [...upkeep(situation), ...scripted(situation, script), ...planned(situation, script), ...delays(situation)];
}
