import { demoHandovers } from "#cli/demo/handovers.ts";
import { Refusal } from "#shared/base/refusal.ts";
import { itemsInEffect } from "#shared/handover/walk.ts";
import { areasHeldBy } from "#shared/model/duty.ts";
import { isOpenHandover, sideOf } from "#shared/model/handover.ts";
import { moveFor } from "../authority-moves.ts";
import { DIAGRAMS } from "./screen.ts";

export const DESKS = { tc1: "bay-of-plenty", tc2: "waikato", tc3: "wellington-relief" };
/** The one area of each diagram that is worked. */
export const AREAS = { "bay-of-plenty": "murupara", waikato: "waikato" };
const GROUNDS = { "bay-of-plenty": "warrants", waikato: "signals" };
const PLACES = { "bay-of-plenty": ["murupara", "Matahina"], waikato: ["nimt", "Mercer"] };

function pencil(screen) {
  const { world, pencil } = screen;
  if (!pencil.loaded.value) return;
  const key = `${screen.name} ${screen.pencilled.length}`;
  const holds = pencil.doc.getMap("holds");
  // Yjs orders concurrent edits by an id that it draws from the system's own chance, which no seed controls.
  const { clientID } = pencil.doc;
  pencil.doc.clientID = screen.author;
  holds.set(key, world.now);
  screen.pencilled.push(key);
  // Everyone also writes and rubs out one key, so that edits collide.
  if (world.random() < 0.3) holds.delete("shared");
  else holds.set("shared", key);
  pencil.doc.clientID = clientID;
}

/** Each time is of a train of its own, so that it can be counted afterwards. It ends in a siding, out of the way of authorities and handovers. */
function report(screen, { diagram, now }) {
  const [line, place] = PLACES[diagram];
  const train = `${screen.name}-${screen.reported.size}`.toUpperCase();
  return screen.report(diagram, {
    train,
    line,
    at: { place },
    event: "arrived",
    track: "siding",
    time: new Date(now).toISOString(),
    ends: true,
  });
}

function authority({ world }, situation) {
  const issuing = (id) => {
    const { place, metres } = situation.state.authorities[id].to;
    return { authority: id, limit: place ? { place } : { km: metres / 1000 } };
  };
  const dice = Array.from({ length: 20 }, () => world.between(0, 9999));
  return moveFor({ ...situation, issuing }, GROUNDS[situation.diagram], dice);
}

function changeOfControl({ world, user }, situation) {
  const areas = [AREAS[situation.diagram]];
  const holder = situation.state.holders[areas[0]];
  if (!holder) {
    const signedFor = itemsInEffect(situation, areas).map(({ id }) => id);
    return { command: "sign-on", body: { desk: DESKS[user], areas, signedFor } };
  }
  if (holder.user !== user) return undefined;
  if (world.random() < 0.15) return { command: "leave-areas", body: { areas } };
  const to = world.pick(Object.keys(DESKS).filter((other) => other !== user));
  return {
    command: "start-handover",
    body: { areas, to: { user: to, desk: DESKS[to] }, process: "primary", recording: "1" },
  };
}

/** One thing that a controller does next. Now and then they try what is not theirs to do. */
export async function control(screen) {
  const { world, user } = screen;
  const sheets = DIAGRAMS.flatMap((diagram) => screen.situation(diagram) ?? []);
  const roll = world.random();
  for (const sheet of sheets) {
    const step = demoHandovers(sheet).find(({ body }) => body.to?.user !== user);
    if (step && roll < 0.85) return screen.send(sheet.diagram, step);
  }
  const own = sheets.filter(({ state }) => areasHeldBy(state, user).length > 0);
  const sheet = world.pick(own.length > 0 && world.random() < 0.9 ? own : sheets);
  if (!sheet) return;
  const handingOver = Object.values(sheet.state.handovers).some((one) => isOpenHandover(one) && sideOf(one, user));
  const busy = own.includes(sheet) ? (handingOver ? 0.2 : 1) : 0.1;
  const kind = world.random();
  if (kind < 0.1) return pencil(screen);
  if (kind < 0.1 + 0.12 * busy) return report(screen, sheet);
  const move = kind > 0.94 ? changeOfControl(screen, sheet) : world.random() < busy && authority(screen, sheet);
  if (move) await screen.send(sheet.diagram, move);
}

/** Carries a merger of the two desks through its steps, each by the person whose step it is. */
export async function merge(screens) {
  const matters = await screens.ncm1.ask("GET /desks/matters");
  if (matters instanceof Refusal) return;
  const take = async (user, step, body) => {
    if (!((await screens[user].ask(`POST /shift-log/${step}`, body)) instanceof Refusal))
      screens[user].world.count(step);
  };
  const merger = Object.values(matters.reallocations).find(({ ended }) => !ended);
  const host = matters.holdings.murupara;
  if (!merger && host) {
    const assessed = { reason: "Absence", rostering: "None left", metro: "None", workload: "Light", despite: "Quiet" };
    await take("ncm1", "propose-merger", { areas: ["waikato"], to: { user: host.user, desk: host.desk }, ...assessed });
  } else if (merger && !merger.agreed) await take(merger.to.user, "answer-merger", { merger: merger.id, agree: true });
  else if (merger && !merger.reviewed) await take("lead1", "review-merger", { merger: merger.id, approve: true });
  else if (merger && !merger.began)
    await screens[merger.to.user].send("waikato", {
      command: "request-handover",
      body: { desk: merger.to.desk, areas: ["waikato"] },
    });
  else if (merger) screens.ncm1.world.count("desks merged");
}
