import { DEMO_PEOPLE } from "#cli/demo/people.ts";
import { sampleNetwork } from "#networks/sample/index.ts";
import { attempt, Refusal } from "#shared/base/refusal.ts";
import { dayOf, instantsReading } from "#shared/base/time/days.ts";
import { MINUTE_MS } from "#shared/base/units.ts";
import { canonicalJson, hashOf, NO_HASH, PLOTLINE } from "#shared/ledger/entry.ts";
import { fold, OPEN_DAY } from "#shared/ledger/reducer.ts";
import { idOfEntry } from "#shared/model/command.ts";
import { COMMANDS, decide, diagramReducer } from "#shared/railway/commands.ts";

/** A program with a token for train times. */
const FEED = { user: "feed", name: "Feed", roles: [], granted: ["control"] };

/** A Wednesday, in New Zealand daylight time. */
export const STORY_DAY = "2027-03-10";

/** The instant at which the sample network's clocks read "14:05". */
export function at(clock, day = STORY_DAY) {
  const [hour, minute] = clock.split(":").map(Number);
  return instantsReading(day, hour, minute, sampleNetwork.timeZone)[0];
}

/** The same, as a request gives it. */
export const iso = (clock, day = STORY_DAY) => new Date(at(clock, day)).toISOString();

/**
 * One diagram's record in memory, through the real decisions and the real fold. Controller 1 holds every area unless
 * `signedOn` is false. The clock starts at noon.
 */
export function story(diagram, { network = sampleNetwork, schedule = [], now = at("12:00"), signedOn = true } = {}) {
  const ink = (content) => {
    const last = told.entries.at(-1);
    const day = dayOf(told.now, network.timeZone);
    const position = last?.day === day ? last.position + 1 : 0;
    const chained = { format: 1, record: diagram, n: (last?.n ?? 0) + 1, day, position, recordedAt: told.now };
    const whole = { happenedAt: told.now, ...content, ...chained, previous: last?.hash ?? NO_HASH };
    const entry = JSON.parse(canonicalJson({ ...whole, hash: hashOf(whole) }));
    told.entries.push(entry);
    told.state = fold(diagramReducer, told.state, [entry]);
    return entry;
  };

  const told = {
    diagram,
    network,
    schedule,
    now,
    state: diagramReducer.empty(),
    entries: [],
    /** Other diagrams' states, for commands that read them. */
    elsewhere: {},
    /** The stories of its neighbours, whose trains count here. */
    neighbours: [],
    get nextDoor() {
      return told.neighbours.map(({ diagram, state, schedule }) => ({ diagram, state, schedule }));
    },
    /** How long ago everyone signed in. */
    signedInAgoMs: 0,

    /** Moves the clock, opening a new day if it passes midnight. */
    setClock(time) {
      told.now = time;
      if (told.entries.at(-1)?.day !== dayOf(time, network.timeZone))
        ink({ command: OPEN_DAY, by: PLOTLINE, fact: diagramReducer.carryOver(told.state, time) });
    },
    wait: (minutes) => told.setClock(told.now + minutes * MINUTE_MS),

    situation: (user = "tc1") => ({
      state: told.state,
      diagram,
      network,
      schedule,
      elsewhere: told.elsewhere,
      nextDoor: told.nextDoor,
      people: DEMO_PEOPLE,
      who: {
        ...[...DEMO_PEOPLE, FEED].find((person) => person.user === user),
        signedInAt: told.now - told.signedInAgoMs,
      },
      now: told.now,
      day: dayOf(told.now, network.timeZone),
      newId: idOfEntry(diagram, told.entries.length + 1),
    }),

    /** Returns the entry, or throws the refusal. */
    send: (name, body, user = "tc1") =>
      ink({ command: name, ...decide(COMMANDS.get(name), body, told.situation(user)) }),

    /** Returns the refusal, with its rule and remedy beside its status, code and detail. Throws if it is allowed. */
    refused(name, body, user = "tc1") {
      const answer = attempt(() => told.send(name, body, user));
      if (!(answer instanceof Refusal)) throw new Error(`${name} was allowed.`);
      return { status: answer.status, code: answer.code, detail: answer.message, ...answer.extras };
    },

    /** Reports a train at a place, now unless a clock time is given. `by: "feed"` has a program send it. */
    report(train, event, place, clock, { by, ...more } = {}) {
      const spans = network.areas.filter((area) => area.diagram === diagram).flatMap((area) => area.spans);
      const lines = network.lines.filter((line) => spans.some((span) => span.line === line.id));
      const line = lines.find(({ places }) => places.some(({ name }) => name === place))?.id;
      const time = new Date(clock ? at(clock, dayOf(told.now, network.timeZone)) : told.now).toISOString();
      return told.send("report-train", { train, line, at: { place }, event, time, ...more }, by);
    },
  };

  told.setClock(now);
  const areas = network.areas.filter((area) => area.diagram === diagram).map((area) => area.id);
  const desk = network.desks.find((desk) => desk.areas.includes(areas[0])).id;
  if (signedOn) told.send("sign-on", { desk, areas });
  return told;
}
