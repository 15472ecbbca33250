import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { contentsOf } from "#shared/handover/packs/pack.ts";
import { iso } from "#test/support/diagram-story.ts";
import { RELIEF } from "#test/support/handover-story.ts";
import { startRailway } from "#test/support/railway.ts";

let railway;
let other;
beforeAll(async () => {
  [railway, other] = await Promise.all([startRailway({ instances: 3 }), startRailway()]);
});
afterAll(() => Promise.all([railway.close(), other.close()]));

const passing = (train, line, place) => ({ train, line, at: { place }, event: "passed", time: iso("12:00") });
const slip = (line, km) => ({ kind: "slip", site: { line, from: { km } } });

async function started(diagram, areas, [outgoing, incoming], to, process = "primary") {
  const { id } = await outgoing.must(diagram, "start-handover", { areas, to, process, recording: "R-1" });
  const handover = { handover: id };
  for (const side of [outgoing, incoming]) await side.must(diagram, "confirm-preparation", handover);
  const items = async () => (await outgoing.state(diagram)).handovers[0].items;
  async function walk() {
    for (const { id: item } of await items()) {
      await outgoing.must(diagram, "brief-item", { ...handover, item });
      await incoming.must(diagram, "repeat-item", { ...handover, item });
    }
  }
  return { handover, items, walk };
}

describe("through several function instances", () => {
  it("H4: a command that races the signature falls on one side or is refused, in each process", async () => {
    let sides = [await railway.as("tc1"), await railway.as("tc2")];
    let seats = [{ user: "tc1", desk: "waikato" }, RELIEF];
    await sides[0].must("waikato", "sign-on", { desk: "waikato", areas: ["waikato"] });
    await sides[0].must("waikato", "report-train", passing("230", "nimt", "Huntly"));
    for (const process of ["desk", "primary", "secondary"]) {
      const [outgoing, incoming] = sides;
      const { handover, walk } = await started("waikato", ["waikato"], sides, seats[1], process);
      await walk();
      await outgoing.must("waikato", "sign-off", handover);
      const report = (side) => side.send("waikato", "report-train", passing("230", "nimt", "Mercer"));
      const [before, early, accepted, late, after] = await Promise.all([
        report(outgoing),
        report(incoming),
        incoming.must("waikato", "accept-handover", handover),
        report(outgoing),
        report(incoming),
      ]);
      for (const { status, body } of [before, late]) expect(status === 403 || body.entry < accepted.entry).toBe(true);
      for (const { status, body } of [early, after]) expect(status === 403 || body.entry > accepted.entry).toBe(true);
      expect([(await report(outgoing)).status, (await report(incoming)).status]).toEqual([403, 200]);
      [sides, seats] = [sides.toReversed(), seats.toReversed()];
    }

    const { handover, walk } = await started("waikato", ["waikato"], sides, seats[1]);
    await walk();
    await sides[0].must("waikato", "sign-off", handover);
    const answers = await Promise.all([
      sides[0].send("waikato", "record-condition", slip("nimt", 580)),
      sides[1].send("waikato", "accept-handover", handover),
    ]);
    expect([
      [200, 409],
      [403, 200],
    ]).toContainEqual(answers.map(({ status }) => status));
  });

  it("H9: after the server stops midway it resumes at the same item, and control has not moved", async () => {
    const sides = [await railway.as("tc3"), await railway.as("tc4")];
    await sides[0].must("midland", "sign-on", { desk: "midland", areas: ["midland-east"] });
    for (const km of [10, 20]) await sides[0].must("midland", "record-condition", slip("midland", km));
    const to = { user: "tc4", desk: "wellington-relief" };
    const { handover, items, walk } = await started("midland", ["midland-east"], sides, to);
    await sides[0].must("midland", "brief-item", { ...handover, item: (await items())[0].id });
    const before = await sides[0].state("midland");
    await railway.stop();
    await railway.start();
    expect(await sides[1].state("midland")).toEqual(before);
    expect((await items()).map(({ stage }) => stage)).toEqual(["to-repeat", "to-brief"]);
    expect(before.areas[0].holder.user).toBe("tc3");
    await walk();
    await sides[0].must("midland", "sign-off", handover);
    await sides[1].must("midland", "accept-handover", handover);
  });
});

describe("between two installations", () => {
  const [diagram, areas] = ["bay-of-plenty", ["murupara"]];
  const begin = (taker, pack) =>
    taker.request("POST", `/api/diagrams/${diagram}/secondary-handovers`, {
      desk: diagram,
      areas,
      recording: "R-2",
      pack: contentsOf(pack),
      signedBy: "AAAA-AAAA-AAAA",
    });

  async function release(giver, taker, id, more?) {
    const to = { installation: (await taker.get("/api/installation-code")).body.code.toLowerCase(), name: "Relief" };
    await giver.must(diagram, "release-areas", { id, areas, to, recording: "R-2", ...more });
    return (await giver.get(`/api/diagrams/${diagram}/releases/${id}/pack`)).body;
  }

  async function take(taker, pack) {
    const handover = { handover: (await begin(taker, pack)).body.id };
    await taker.must(diagram, "confirm-preparation", handover);
    for (const item of pack.items) await taker.must(diagram, "take-item", { ...handover, item });
    await taker.must(diagram, "record-spoken-sign-off", handover);
    await taker.must(diagram, "accept-handover", handover);
  }

  it("gives an area against a signed release, and takes it back the same way", async () => {
    const [home, away] = [await railway.as("tc5"), await other.as("tc1")];
    const proceed = (train, from, to) => ({
      line: "murupara",
      addressee: { train },
      at: { place: from },
      proceed: { from: { place: from }, to: { place: to } },
    });
    await home.must(diagram, "sign-on", { desk: diagram, areas });
    const { id } = await home.must(diagram, "prepare-warrant", proceed("51", "Kawerau", "Matahina"));
    await home.must(diagram, "issue-authority", { authority: id, limit: { place: "Matahina" } });

    const pack = await release(home, away, "release-there-1");
    expect((await home.send(diagram, "record-condition", slip("murupara", 50))).status).toBe(403);
    expect((await begin(away, { ...pack, items: [] })).body.code).toBe("bad-seal");
    expect((await begin(await railway.as("tc6"), pack)).body.code).toBe("not-the-recipient");

    const unsealed = { handover: (await begin(away, { ...pack, seal: undefined })).body.id };
    const early = await away.send(diagram, "take-item", { ...unsealed, item: pack.items[0] });
    expect(early.body.code).toBe("not-authorised");
    await away.must(diagram, "abandon-handover", { ...unsealed, reason: "Wrong file" });

    await take(away, pack);
    expect((await away.send(diagram, "prepare-warrant", proceed("52", "Matahina", "Kawerau"))).status).toBe(409);
    await away.must(diagram, "prepare-warrant", proceed("53", "Murupara", "Horomanga"));

    await take(home, await release(away, home, "release-back-1"));
    const { authorities, areas: held } = await home.state(diagram);
    expect(authorities).toMatchObject([{ id, number: 1 }, { number: 2 }]);
    expect(held.find((area) => area.id === "murupara").holder.user).toBe("tc5");
    expect((await begin(away, pack)).body.code).toBe("release-used");

    const unsigned = await release(home, away, "release-offline-1", { queued: true, head: pack.cover.head });
    expect(unsigned).toMatchObject({ cover: { release: { id: "release-offline-1" } } });
    expect(unsigned.seal).toBeUndefined();
  });
});
