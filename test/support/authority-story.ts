import { attempt, Refusal } from "#shared/base/refusal.ts";
import { itemsInEffect } from "#shared/handover/walk.ts";
import { numberOf } from "#shared/model/authority-words.ts";
import { locationOf } from "#shared/network/geography.ts";
import { project } from "#shared/planning/projection.ts";
import { attentionOf } from "#shared/railway/attention.ts";
import { alarms } from "#shared/subjects/authorities/alarms/alarms.ts";
import { authorities } from "#shared/subjects/authorities/subject.ts";
import { iso, story } from "./diagram-story.ts";

/** A place's name, a number of kilometres, or a location such as `{ signal: "4R" }`. */
export function location(where) {
  if (typeof where === "object") return where;
  return typeof where === "number" ? { km: where } : { place: where };
}

const limits = (from, to) => ({ from: location(from), to: location(to) });

/** A request to come, built up a clause at a time. `body` is what is sent. */
function request(command, body) {
  const more = (fields) => request(command, { ...body, ...fields });
  return {
    command,
    body,
    with: more,
    at: (where) => more({ at: location(where) }),
    proceed: (from, to, enter?) =>
      more({ at: body.at ?? location(from), proceed: { ...limits(from, to), ...(enter && { enter }) } }),
    workBetween: (from, to) => more({ at: body.at ?? location(from), workBetween: limits(from, to) }),
    clearBy: (clock, day?) => more({ clearBy: iso(clock, day) }),
    after: (event, of) => more({ after: { event, of: String(of) } }),
  };
}

/** A warrant on the Murupara Branch: to a train if given a number, and otherwise to a gang. */
export const warrant = (to) =>
  request("prepare-warrant", {
    line: "murupara",
    addressee: typeof to === "number" ? { train: String(to) } : { gang: to },
  });

export const blocking = (line, caller = "74254") =>
  request("prepare-occupancy", { line, caller, protection: "blocking", blocking: true }).clearBy("13:00");

export const foulTime = (line, caller = "74254") =>
  request("prepare-occupancy", { line, caller, protection: "foul-time" }).clearBy("13:00");

export const permit = (line, from, to) =>
  request("prepare-permit", {
    line,
    officer: "R. Brown",
    at: location(from),
    ...limits(from, to),
    reason: "Resleepering",
    blocking: true,
  }).clearBy("16:00");

export const swa = (situation, train, line, from, to) =>
  request("prepare-swa", { line, situation, train: String(train), at: location(from), to: location(to) });

/** A Mis.50, with crossings such as `{ 842: "Cora Lynn" }`. */
export const instruction = (train, from, to, crossings = {}) =>
  request("prepare-instruction", {
    line: "midland",
    train: String(train),
    ...limits(from, to),
    crossings: Object.entries(crossings).map(([train, place]) => ({ train, at: location(place) })),
  });

/** A diagram's story, told in authorities. */
export function desk(diagram, options?) {
  const told = story(diagram, options);
  const of = (id) => told.state.authorities[id];
  const issuing = (id) => ({ authority: id, limit: locationOf(of(id).to) });
  const clearing = (id, more?) => ({
    authority: id,
    addressee: of(id).addressee.name,
    number: numberOf(of(id)),
    ...more,
  });
  const prepare = ({ command, body }, user?) => {
    const { id } = told.send(command, body, user);
    // A procedure claims these numbers from the store.
    if (command === "prepare-permit" || command === "prepare-swa")
      told.send("number-authority", { authority: id, number: told.entries.length }, user);
    return id;
  };
  const issue = (id, more?) => told.send("issue-authority", { ...issuing(id), ...more });
  const outlook = () => {
    const runs = told.schedule.map((run) => ({ ...run, points: project(run, told.state.trains[run.id]) }));
    return { ...told.situation(), expected: runs };
  };

  return Object.assign(told, {
    of,
    issuing,
    clearing,
    prepare,
    issue,
    /** Prepares and issues it, and returns its id. */
    given(asked) {
      const id = prepare(asked);
      issue(id);
      return id;
    },
    refusal: ({ command, body }, user?) => told.refused(command, body, user),
    clear: (id, more?) => told.send("clear-authority", clearing(id, more)),
    call: (id, where, more?) => told.send("record-authority-call", { authority: id, at: location(where), ...more }),
    /** Plots a run from calls such as `{ Eureka: "12:10" }`. A time on another day is `[clock, day]`. */
    plot: (train, line, calls, kind = "freight") =>
      told.send("plot-train", {
        train,
        kind,
        calls: Object.entries(calls).map(([place, time]) => ({ line, place, depart: iso(...[time].flat()) })),
      }),
    /** Its clauses, by label. */
    words: (id) => Object.fromEntries(of(id).wording.map(({ label, text }) => [label, text])),
    attention: (user = "tc1") => {
      const areas = Object.keys(told.state.holders).filter((area) => told.state.holders[area].user === user);
      return attentionOf([authorities], outlook(), areas);
    },
    /** An information bulletin for today, with compulsory stop protection plotted between two meterages. */
    boardsBulletin(number, line, from, to) {
      const hours = { from: iso("00:00"), until: iso("23:59") };
      const { id } = told.send(
        "issue-bulletin",
        { kind: "information", number, text: "Planned work", ...hours },
        "ncm1",
      );
      const site = { line, ...limits(from, to) };
      told.send("plan-work", { kind: "compulsory-stop", site, details: "Tamping", bulletin: id, ...hours }, "ncm1");
      return id;
    },
    /** The ids of the alarms that are sounding, without the ids of what each is about. */
    alarms: () => alarms(told.situation()).flatMap(({ id, alarm }) => (alarm ? id.split("/")[0] : [])),
    /** Answers yes to the question of a request's refusal, and returns the question. */
    answer(asked) {
      const { question } = told.refused(asked.command, asked.body);
      told.send(question.command, question.body);
      return question.text;
    },
    /** What a handover of some areas would brief, by title. */
    briefed: (...areas) =>
      Object.fromEntries(itemsInEffect(told.situation(), areas).map(({ title, lines }) => [title, lines.join(" ")])),
    specialBulletin: (number) =>
      told.send(
        "issue-bulletin",
        { kind: "special", number, text: "Varies a rule", from: iso("00:00"), until: iso("23:59") },
        "ncm1",
      ),
  });
}

/** The Murupara Branch, and what its stories keep needing. */
export const branch = (options?) => desk("bay-of-plenty", options);
export const onBranch = { line: "murupara" };
export const reportOnBranch = (told, train, event, place, more = {}) =>
  told.report(train, event, place, undefined, { ...onBranch, ...more });
export const gang = (from = 30, to = 35) => warrant("Gang 7").workBetween(from, to).clearBy("13:00");

/** "granted", or the code of the refusal. A request that is itself wrong throws, so that no story passes by a slip. */
export function outcome(told, asked) {
  const answer = attempt(() => told.given(asked));
  if (!(answer instanceof Refusal)) return "granted";
  if (answer.status !== 409) throw answer;
  return answer.code;
}
