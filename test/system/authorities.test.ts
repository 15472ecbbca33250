import { afterEach, beforeEach, describe, expect, it } from "vitest";
import { StandIn } from "#cli/demo/stand-in.ts";
import { inkAcrossDiagrams } from "#functions/commands/across-diagrams.ts";
import { inkCommand } from "#functions/commands/ink-command.ts";
import { Services } from "#functions/services.ts";
import { sampleTimetable } from "#networks/sample/index.ts";
import { PLOTLINE } from "#shared/ledger/entry.ts";
import { isOnTheRailway } from "#shared/model/train.ts";
import { COMMANDS } from "#shared/railway/commands.ts";
import { blocking, foulTime, location, permit, swa, warrant } from "#test/support/authority-story.ts";
import { at, iso } from "#test/support/diagram-story.ts";
import { type clientOf, startRailway } from "#test/support/railway.ts";

type Client = ReturnType<typeof clientOf>;

const PLENTY = "bay-of-plenty";
let railway: Awaited<ReturnType<typeof startRailway>>;
let tc1: Client;
let tc2: Client;

beforeEach(async () => {
  railway = await startRailway();
  [tc1, tc2] = await Promise.all([railway.as("tc1"), railway.as("tc2")]);
});
afterEach(() => railway.close());

const signOn = (client, diagram, desk, ...areas) => client.must(diagram, "sign-on", { desk, areas });
const ask = (client, diagram, { command, body }, key?) => client.send(diagram, command, body, key);
const stored = async (diagram) => (await (await railway.services.diagram(diagram)).current()).state.authorities;
const controller1 = { user: "tc1", name: "Controller 1", roles: ["controller"], signedInAt: at("12:00") };

/** A request as one more function instance, with caches of its own, would run it. */
const onAnotherInstance = (diagram, { command, body }, procedure = inkAcrossDiagrams, key?) =>
  procedure(new Services(railway.services.platform), {
    diagram,
    command: COMMANDS.get(command),
    body,
    key,
    who: controller1,
    people: [],
  });

describe("warrants over HTTP", () => {
  beforeEach(() => signOn(tc1, PLENTY, PLENTY, "murupara", "ecmt-west"));

  it("W1, W20: prepares, refuses with the rule, issues on the right limit, and clears", async () => {
    const asked = warrant(51).proceed("Kawerau", "Horomanga", "loop");
    expect((await ask(tc2, PLENTY, asked)).status).toBe(403);
    const { id } = (await ask(tc1, PLENTY, asked)).body;
    expect((await tc1.state(PLENTY)).authorities).toEqual([{ id, kind: "warrant", number: 1 }]);
    expect(await ask(tc1, PLENTY, warrant(52).proceed("Murupara", "Matahina"))).toMatchObject({
      status: 409,
      body: { rule: "12.9.13", code: "conflict" },
    });
    expect((await tc1.send(PLENTY, "issue-authority", { authority: id, limit: location("Matahina") })).status).toBe(
      409,
    );
    await tc1.must(PLENTY, "issue-authority", { authority: id, limit: location("Horomanga") });
    await tc1.must(PLENTY, "clear-authority", { authority: id, number: 1, addressee: "51" });
    expect((await tc1.state(PLENTY)).authorities).toEqual([]);
  });

  it("W21: of twenty requests at once through twenty instances, exactly one succeeds", async () => {
    const asked = Array.from({ length: 20 }, (_, i) =>
      onAnotherInstance(PLENTY, warrant(100 + i).proceed("Kawerau", "Murupara")),
    );
    const answers = await Promise.allSettled(asked);
    expect(answers.filter(({ status }) => status === "fulfilled")).toHaveLength(1);
    expect(answers.filter(({ reason }) => reason?.code === "conflict")).toHaveLength(19);
    expect((await tc1.state(PLENTY)).authorities).toHaveLength(1);
  });

  it("a procedure's own steps have no route", async () => {
    for (const name of ["number-authority", "reserve-authority", "follow-authority", "note-reservation"])
      expect((await tc1.send(PLENTY, name, {})).status).toBe(404);
  });
});

describe("numbers that count across diagrams", () => {
  const numberOf = async (diagram, answer) => {
    const { id } = (await answer).body;
    return (await stored(diagram))[id].number;
  };
  const onUpMain = { tracks: ["up-main"] };

  it("P1: Mis.60s count per desk over its diagrams, and start after one still in use from yesterday", async () => {
    await signOn(tc1, "waikato", "waikato", "waikato");
    const rebalancing = { areas: ["ecmt-west"], to: { user: "tc1", desk: "waikato" }, reason: "Busy" };
    await (await railway.as("ncm1")).request("POST", "/api/shift-log/rebalance", rebalancing);
    await signOn(tc1, PLENTY, "waikato", "ecmt-west");
    await signOn(tc2, PLENTY, PLENTY, "ecmt-east");
    const until = (asked) => asked.clearBy("16:00", "2027-03-12");
    expect(await numberOf(PLENTY, ask(tc1, PLENTY, until(permit("ecmt", 30, 40))))).toBe(1);

    railway.setClock(at("00:30", "2027-03-11"));
    const second = until(permit("nimt", 580, 585).with(onUpMain));
    expect(await numberOf("waikato", ask(tc1, "waikato", second, "once"))).toBe(2);
    expect(await numberOf("waikato", ask(tc1, "waikato", second, "once"))).toBe(2);
    expect(await numberOf(PLENTY, ask(tc2, PLENTY, until(permit("ecmt", 110, 115))))).toBe(1);

    const racing = [10, 16, 24, 45].map((km) => onAnotherInstance(PLENTY, until(permit("ecmt", km, km + 1))));
    const ids = (await Promise.all(racing)).map(({ id }) => id);
    const now = await stored(PLENTY);
    expect(ids.map((id) => now[id].number).sort()).toEqual([3, 4, 5, 6]);
  });

  it("S1: each SWA is numbered in its form's range", async () => {
    await signOn(tc1, PLENTY, PLENTY, "ecmt-west");
    const assured = { pass: "4R", blocking: true };
    const workArea = (await ask(tc1, PLENTY, permit("ecmt", 80, 85))).body.id;
    await tc1.must(PLENTY, "issue-authority", { authority: workArea, limit: location(85) });
    const numbers = [];
    for (const asked of [
      swa("failed-signal", 321, "ecmt", "Ruakura", "Eureka"),
      swa("failed-signal", 323, "ecmt", "Morrinsville", "Kereone"),
      swa("relief", 90, "ecmt", "Hemopo", 66).with({
        disabled: { train: "325", detonators: "provided", removeTo: "Hemopo" },
      }),
      swa("work-absolute", "T242", "ecmt", "Apata", 84).with({ workArea, points: "7", instructions: "As directed" }),
    ])
      numbers.push(await numberOf(PLENTY, ask(tc1, PLENTY, asked.with(assured))));
    expect(numbers).toEqual([1000, 1001, 2001, 3001]);
  });
});

describe("O10: an authority that crosses into another diagram", () => {
  const across = blocking("nimt")
    .workBetween(625, 631)
    .with({ tracks: ["up-main"] });
  const beyond = permit("nimt", 630, 632).with({ tracks: ["up-main"] });
  const issuing = (authority) => ({ authority, limit: location(631) });

  beforeEach(async () => {
    await signOn(tc1, "waikato", "waikato", "waikato");
    await signOn(tc2, "auckland", "auckland-south", "auckland-south");
  });

  it("is reserved there, agreed, issued citing that entry, shown on both, and released on both", async () => {
    const { id } = (await ask(tc1, "waikato", across)).body;
    expect((await ask(tc2, "auckland", beyond)).body.conflicts).toEqual([id]);
    expect((await tc1.send("waikato", "issue-authority", issuing(id))).body.code).toBe("needs-agreement");
    expect((await tc1.send("auckland", "agree-authority", { authority: id })).status).toBe(403);
    const { entry } = await tc2.must("auckland", "agree-authority", { authority: id });
    await tc1.must("waikato", "issue-authority", issuing(id));
    expect((await stored("waikato"))[id].elsewhere).toEqual([{ diagram: "auckland", entry }]);
    expect((await stored("auckland"))[id].issued.by).toBe("Controller 1");
    expect((await tc2.send("auckland", "release-reservation", { authority: id })).body.code).toBe("still-open");
    expect((await tc2.send("auckland", "clear-authority", { authority: id, addressee: "74254" })).status).toBe(409);
    await tc1.must("waikato", "clear-authority", { authority: id, addressee: "74254" });
    expect((await tc2.state("auckland")).authorities).toEqual([]);
  });

  it("is extended only once that diagram's controller agrees, and its hand-back restricts both sides", async () => {
    const { id } = (await ask(tc1, "waikato", across)).body;
    await tc2.must("auckland", "agree-authority", { authority: id });
    await tc1.must("waikato", "issue-authority", issuing(id));
    const extension = { authority: id, clearBy: iso("17:00") };
    expect((await tc1.send("waikato", "extend-authority", extension)).body.code).toBe("needs-agreement");
    await tc1.must("waikato", "request-extension", extension);
    expect((await tc1.send("waikato", "extend-authority", extension)).body.code).toBe("needs-agreement");
    await tc2.must("auckland", "agree-extension", extension);
    await tc1.must("waikato", "extend-authority", extension);
    expect((await stored("auckland"))[id].clearBy).toBe(Date.parse(extension.clearBy));

    await tc1.must("waikato", "clear-authority", { authority: id, addressee: "74254", restriction: { speedKmh: 25 } });
    const restricted = async (diagram) => {
      const { state } = await (await railway.services.diagram(diagram)).current();
      return Object.values(state.conditions).map(({ site }) => [site.span.from, site.span.to, site.main]);
    };
    expect(await restricted("waikato")).toEqual([[625_000, 628_700, "up-main"]]);
    expect(await restricted("auckland")).toEqual([[628_700, 631_000, "up-main"]]);
  });

  it("N12 14.2.3: is not issued if that diagram records a train into its section before the read-out ends", async () => {
    const { id } = (await ask(tc1, "waikato", across)).body;
    await tc2.must("auckland", "agree-authority", { authority: id });
    const time = { train: "X1", line: "nimt", at: location("Paerata"), event: "departed", time: iso("12:00") };
    await tc2.must("auckland", "report-train", { ...time, direction: "down", track: "up-main" });
    expect((await tc1.send("waikato", "issue-authority", issuing(id))).body).toMatchObject({
      rule: "14.2.3",
      code: "train-not-clear",
    });
  });

  it("a train is kept by the diagram that it left until the next one reports it", async () => {
    const time = (place) => ({
      train: "X1",
      line: "nimt",
      at: location(place),
      event: "passed",
      direction: "up",
      time: iso("12:00"),
    });
    const { id } = await tc1.must("waikato", "report-train", { ...time("Pukekohe"), time: iso("11:55"), ends: true });
    const row = async () => (await railway.services.stateOf("waikato")).trains[id];
    expect((await ask(tc2, "auckland", beyond)).body).toMatchObject({ code: "train-not-clear", conflicts: [id] });
    expect(isOnTheRailway(await row())).toBe(true);
    const { entry } = await tc2.must("auckland", "report-train", time("Paerata"));
    expect(isOnTheRailway(await row())).toBe(false);
    await tc2.must("auckland", "strike-time", { entry, reason: "Wrong train" });
    expect(isOnTheRailway(await row())).toBe(true);
    await tc2.must("auckland", "report-train", time("Paerata"));
    expect((await ask(tc2, "auckland", beyond.with({ bulletin: "355" }))).status).toBeLessThan(300);
  });

  it("is refused by what the other diagram holds, and leaves nothing on either record", async () => {
    const { id } = (await ask(tc2, "auckland", beyond)).body;
    expect(await ask(tc1, "waikato", across)).toMatchObject({ status: 409, body: { conflicts: [id] } });
    expect(await stored("waikato")).toEqual({});
  });

  it("14.2.5: is extended only if the other diagram's next train leaves the buffer", async () => {
    const foul = across.with({ protection: "foul-time", blocking: undefined }).clearBy("12:05");
    const { id } = await tc1.must("waikato", foul.command, foul.body);
    await tc2.must("auckland", "agree-authority", { authority: id });
    await tc1.must("waikato", "issue-authority", issuing(id));
    const extension = (clock) => ({ authority: id, clearBy: iso(clock) });
    await tc1.must("waikato", "request-extension", extension("12:10"));
    await tc2.must("auckland", "agree-extension", extension("12:10"));
    await tc1.must("waikato", "extend-authority", extension("12:10"));
    const coming = { train: "231", line: "nimt", at: location("Papakura"), event: "departed", track: "up-main" };
    await tc2.must("auckland", "report-train", { ...coming, time: iso("12:00") });
    expect((await tc1.send("waikato", "extend-authority", extension("12:30"))).body.code).toBe("safety-buffer");
  });

  it("that loses a race for the other diagram is non-issued, and holds nothing", async () => {
    await onAnotherInstance("waikato", across, inkCommand, "crashed");
    await tc2.must("auckland", beyond.command, beyond.body);
    for (const _ of ["retried", "retried again"])
      expect((await ask(tc1, "waikato", across, "crashed")).status).toBe(409);
    expect((await tc1.state("waikato")).authorities).toEqual([]);
  });

  it("left behind by a crash keeps blocking until its holder releases it", async () => {
    const { id } = (await ask(tc1, "waikato", across)).body;
    await onAnotherInstance("waikato", { command: "withdraw-authority", body: { authority: id } }, inkCommand);
    expect((await ask(tc2, "auckland", beyond)).status).toBe(409);
    await tc2.must("auckland", "release-reservation", { authority: id });
    expect((await ask(tc2, "auckland", beyond)).status).toBeLessThan(300);
  });
});

it("in the demo, the next diagram's stand-in agrees to an occupancy and to more time", async () => {
  const { diagrams } = await railway.services.catalogue.networkOn();
  const standIn = new StandIn(
    railway.services,
    diagrams.find(({ id }) => id === "auckland"),
  );
  await standIn.begin();
  await signOn(tc1, "waikato", "waikato", "waikato");
  const across = blocking("nimt")
    .workBetween(625, 631)
    .with({ tracks: ["up-main"] });
  const { id } = (await ask(tc1, "waikato", across)).body;
  await standIn.answer();
  await tc1.must("waikato", "issue-authority", { authority: id, limit: location(631) });
  const extension = { authority: id, clearBy: iso("14:00") };
  await tc1.must("waikato", "request-extension", extension);
  await standIn.answer();
  expect((await tc1.send("waikato", "extend-authority", extension)).status).toBeLessThan(300);
});

it("14.2.5: foul time before midnight allows for the first of tomorrow's trains", async () => {
  await railway.services.catalogue.saveTimetable(sampleTimetable, PLOTLINE);
  const [first] = await railway.services.catalogue.runsOn("wellington", "2027-03-11");
  const [from, to] = first.points;
  const area = from.line === "kapiti" ? "kapiti" : "hutt";
  railway.setClock(at("23:55"));
  tc1 = await railway.as("tc1");
  await signOn(tc1, "wellington", "wellington", area);
  const work = foulTime(from.line)
    .at((from.metres + to.metres) / 2000)
    .with({ tracks: ["main"], clearBy: new Date(from.depart).toISOString() });
  const today = await railway.services.catalogue.runsOn("wellington", "2027-03-10");
  for (const { id } of today.filter(({ points }) => points.at(-1).arrive > at("21:00") && points[0].line === from.line))
    await tc1.must("wellington", "cancel-train", { train: id, reason: "Not running" });
  expect((await ask(tc1, "wellington", work)).body).toMatchObject({ code: "safety-buffer", conflicts: [first.id] });
});

it("2.6: an SWA over a boundary waits until its train is advised of the neighbour's restriction", async () => {
  await signOn(tc1, "waikato", "waikato", "waikato");
  await signOn(tc2, "auckland", "auckland-south", "auckland-south");
  const site = { line: "nimt", from: location(630), to: location(631) };
  const slow = await tc2.must("auckland", "record-condition", { kind: "speed-restriction", site, speedKmh: 10 });
  const asked = swa("failed-signal", 220, "nimt", "Mercer", "Paerata");
  const { id: authority } = (await ask(tc1, "waikato", asked.with({ pass: "4R", blocking: true }))).body;
  await tc2.must("auckland", "agree-authority", { authority });
  const issue = () => tc1.send("waikato", "issue-authority", { authority, limit: location("Paerata") });
  expect((await issue()).body.code).toBe("still-to-be-advised");
  await tc2.must("auckland", "advise-train", { condition: slow.id, train: "220" });
  expect((await issue()).status).toBeLessThan(300);
});
