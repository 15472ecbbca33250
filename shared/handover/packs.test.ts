import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { sampleNetwork } from "#networks/sample/index.ts";
import { HANDOVER_LIMITS } from "#shared/base/limits/handover.ts";
import { attempt, Refusal } from "#shared/base/refusal.ts";
import { attention, closuresOver, site } from "#test/support/attention-story.ts";
import { blocking, desk, instruction, permit, swa, warrant } from "#test/support/authority-story.ts";
import { at, iso } from "#test/support/diagram-story.ts";
import { BAY, HERE, packOf, receive, receiving } from "#test/support/handover-story.ts";
import { comparePackItem } from "./compare-pack-item.ts";
import { contentsOf, packDigest } from "./packs/pack.ts";
import { readPack } from "./packs/read-pack.ts";

const THERE = "1111-2222-3333";
const RELEASE = { id: "release-0001-a", to: HERE, at: at("12:00") };
const bytesOf = (pack) => new TextEncoder().encode(JSON.stringify(pack));
const blank = (diagram = "bay-of-plenty") => desk(diagram, { signedOn: false });

function giver() {
  const told = desk("bay-of-plenty");
  const given = told.given(warrant(51).proceed("Kawerau", "Horomanga", "loop"));
  told.given(permit("ecmt", 10, 12));
  told.given(blocking("ecmt").workBetween(60, 62));
  told.report("51", "departed", "Kawerau");
  const limited = { kind: "speed-restriction", site: site("murupara", 20), speedKmh: 25, boards: "not-erected" };
  const slow = told.send("record-condition", limited).id;
  told.send("advise-train", { condition: slow, train: "51" });
  told.send("record-condition", { kind: "slip", site: site("kinleith", 20) });
  const work = { kind: "line-impassable", site: site("ecmt", 100, 101), details: "Bridge" };
  told.send("plan-work", { ...work, from: iso("20:00"), until: iso("22:00") });
  told.specialBulletin("9");
  return Object.assign(told, { warrant: given, slow });
}

const pack = packOf(giver());
const position = (type) => pack.items.findIndex((item) => item.type === type);

/** As someone would who knew how the digest is made. */
function forged(change) {
  const copy = structuredClone(pack);
  change(copy);
  return { ...copy, digest: packDigest(contentsOf(copy)) };
}

describe("taking a pack onto another installation's diagram", () => {
  it("H12 3.9.2: puts each item on it in turn, where it blocks and is worked as before", () => {
    const told = blank();
    const taking = receive(told, pack);
    expect(told.refused("take-item", taking.body({ item: pack.items[1] }), "tc2").code).toBe("one-at-a-time");
    expect(told.refused("check-item", taking.body({ item: taking.open()[0] }), "tc2").code).toBe("in-the-pack");
    expect(told.refusal(warrant(52).proceed("Murupara", "Kawerau"), "tc2").status).toBe(403);
    taking.takeAll(pack);
    expect(taking.acceptSpoken().fact.authorities).toHaveLength(3);

    expect(told.refusal(warrant(52).proceed("Murupara", "Kawerau"), "tc2").detail).toContain("No. 1 to 51");
    const slipped = { line: "kinleith", from: 0, to: 30_000 };
    expect(closuresOver(told, slipped)).toHaveLength(1);
    expect(packOf(told).items).toEqual(pack.items);
    const { id } = Object.values(told.state.authorities).find(({ kind }) => kind === "warrant");
    told.send("clear-authority", told.clearing(id), "tc2");
  });

  it.each([
    ["midland", ["midland-east", "midland-west"], instruction(841, "Rolleston", "Springfield")],
    ["bay-of-plenty", BAY, warrant(51).workBetween("Kawerau", "Matahina").clearBy("14:00")],
    ["bay-of-plenty", BAY, blocking("ecmt").at(30)],
    [
      "bay-of-plenty",
      BAY,
      swa("failed-signal", 330, "ecmt", "Morrinsville", "Waharoa").with({ pass: "4R", blocking: true }),
    ],
  ])("loses nothing of an authority on %s (%#)", (diagram, areas, request) => {
    const [from, to] = [desk(diagram), blank(diagram)];
    const own = from.of(from.prepare(request));
    const packed = readPack(bytesOf(packOf(from, areas)), sampleNetwork);
    receive(to, packed).takeAll(packed);
    const [taken] = Object.values(to.state.authorities);
    expect({ ...taken, id: own.id, revised: own.revised }).toEqual(own);
  });

  it("3.11: keeps a feed's time as a feed's", () => {
    const [from, to] = [giver(), blank()];
    Object.values(from.state.trains)[0].times[0].feed = true;
    const packed = packOf(from);
    receive(to, packed).takeAll(packed);
    expect(Object.values(to.state.trains)[0].times).toMatchObject([{ place: "kawerau", feed: true }]);
  });

  it("shows what a pack and the record disagree on, and takes neither side unasked", () => {
    const told = giver();
    told.send("update-condition", { condition: told.slow, speedKmh: 10 });
    told.clear(told.warrant);
    const later = told.send("record-condition", { kind: "slip", site: site("ecmt", 40) }).id;
    const taking = receive(told, pack);
    const refusals = {};
    for (const item of pack.items) {
      const { verdict, pack: packed, record } = comparePackItem(told.situation(), BAY, item);
      if (verdict !== "agrees") {
        expect(packed.lines).not.toEqual(record.lines);
        refusals[item.kind] = told.refused("take-item", taking.body({ item }), "tc2").code;
      }
      const choice = item.type === "authority" ? { use: "record", reason: "Reported clear" } : { use: "pack" };
      told.send("take-item", taking.body({ item, ...choice }), "tc2");
    }
    expect(refusals).toEqual({ "Speed restriction": "pack-differs", "Track warrant": "cannot-be-taken" });
    expect(told.state.conditions[told.slow].particulars.speedKmh).toBe(25);
    expect(told.state.conditions[told.slow].formerly.at(-1).speedKmh).toBe(10);
    expect(told.of(told.warrant).ended).toBeDefined();
    expect(taking.open()).toEqual([later]);
  });

  it("takes an authority that overlaps one of this record's, and says so", () => {
    const told = desk("bay-of-plenty");
    told.given(warrant(77).proceed("Murupara", "Matahina", "loop"));
    const taking = receive(told, pack);
    taking.takeAll(pack);
    const said = Object.values(taking.handover().briefed).flatMap(({ said }) => said.lines);
    expect(said).toContainEqual(expect.stringContaining("No. 1 to 77 on this diagram also holds"));
  });

  it.each([
    ["holds less than its limits", (thing) => Object.assign(thing.holds[0], { to: thing.holds[0].from + 1 })],
    ["is on an unknown line", (thing) => Object.assign(thing.at, { line: "nowhere" })],
  ])("refuses an authority that %s", (_, change) => {
    const bad = forged((copy) => {
      copy.items = [copy.items[position("authority")]];
      change(copy.items[0].thing);
    });
    const told = blank();
    expect(told.refused("take-item", receive(told, bad).body({ item: bad.items[0] }), "tc2").code).toBe(
      "cannot-be-taken",
    );
  });

  it("puts nothing on an area that is not being handed over, nor anything that the pack did not list", () => {
    const bad = forged((copy) => Object.assign(copy.cover, { areas: ["kinleith"] }));
    const told = blank();
    const { body } = receive(told, bad);
    expect(told.refused("take-item", body({ item: bad.items[0] }), "tc2").code).toBe("cannot-be-taken");
    expect(told.refused("take-item", body({ item: { ...bad.items[0], title: "x" } }), "tc2").code).toBe("not-in-pack");
  });
});

describe("a release", () => {
  const released = packOf(giver(), BAY, { release: RELEASE });
  const needsNcm = (told, more) => !told.send("receive-handover", receiving(released, more), "tc2").fact.apart.released;
  const release = {
    id: "release-0002-b",
    areas: BAY,
    to: { installation: THERE, name: "Controller 2" },
    recording: "R",
  };

  it("is taken only by its recipient, and only once", () => {
    const told = blank();
    expect(told.refused("receive-handover", receiving(released, { here: THERE }), "tc2").code).toBe(
      "not-the-recipient",
    );
    const taking = receive(told, released, { signedBy: THERE });
    taking.takeAll(released);
    taking.acceptSpoken();
    told.setClock(at("01:00", "2027-03-11"));
    expect(told.refused("receive-handover", receiving(released), "tc3").code).toBe("release-used");
  });

  it("needs an NCM unless it is signed, recent, for unattended areas, and from where they went", () => {
    const [stale, gone, astray] = [blank(), giver(), giver()];
    stale.wait(13 * 60);
    for (const told of [gone, astray]) told.send("release-areas", release);
    expect(needsNcm(blank(), { signedBy: THERE })).toBe(false);
    expect(needsNcm(gone, { signedBy: THERE })).toBe(false);
    expect(needsNcm(blank(), {})).toBe(true);
    expect(needsNcm(stale, { signedBy: THERE })).toBe(true);
    expect(needsNcm(giver(), { signedBy: THERE })).toBe(true);
    expect(needsNcm(astray, { signedBy: "9999-9999-9999" })).toBe(true);
  });

  it("keeps everyone off the areas until they come back, however many days that is", () => {
    const told = giver();
    told.send("release-areas", release);
    told.setClock(at("09:00", "2027-03-12"));
    expect(told.refused("sign-on", { desk: "bay-of-plenty", areas: ["kinleith"] }, "tc3").code).toBe("released");
  });
});

describe("reading a pack", () => {
  const text = JSON.stringify(pack, null, 2);
  const read = (bytes) => attempt(() => readPack(bytes, sampleNetwork));

  it.each([
    ["a byte-order mark", Buffer.from(`\ufeff${text}`)],
    ["Windows line ends", Buffer.from(text.replaceAll("\n", "\r\n"))],
    ["UTF-16", Buffer.from(`\ufeff${text}`, "utf16le")],
    ["big-endian UTF-16", Buffer.from(`\ufeff${text}`, "utf16le").swap16()],
  ])("gives the same pack with %s", (_, bytes) => expect(read(bytes)).toEqual(pack));

  it.each([
    [Buffer.from("%PDF-1.7"), "That is a PDF"],
    [Buffer.from(text.slice(0, 900)), "cut short"],
    [Buffer.from(text.replace('"speedKmh": 25', '"speedKmh": 75')), "has been changed"],
    [bytesOf({ ...pack, format: 2 }), "later release"],
    [bytesOf(forged((copy) => copy.items.push(copy.items[0]))), "damaged at items"],
    [bytesOf(forged((copy) => copy.cover.areas.push("hutt"))), 'no area "hutt"'],
    [new Uint8Array(HANDOVER_LIMITS.packBytes + 1), "at most 2 MB"],
  ])("says what is wrong with a bad file (%#)", (bytes, words) => expect(read(bytes).message).toContain(words));

  it("refuses damaged bytes, or reads just what was written", () => {
    const whole = bytesOf(pack);
    const damage = fc.array(fc.tuple(fc.nat(whole.length - 1), fc.nat(255)), { minLength: 1, maxLength: 3 });
    const check = fc.property(damage, (changes) => {
      const bytes = whole.slice();
      for (const [index, byte] of changes) bytes[index] = byte;
      const answer = read(bytes);
      expect(answer instanceof Refusal ? pack : answer).toEqual(pack);
    });
    fc.assert(check, { seed: 39, numRuns: 200 });
  });

  it("refuses a forged item, or takes it and leaves a diagram that still works", () => {
    const paths = (value, path = []) => [
      path,
      ...(typeof value === "object" ? Object.keys(value).flatMap((key) => paths(value[key], [...path, key])) : []),
    ];
    const places = pack.items.flatMap((item, index) => paths(item.thing, [index, "thing"]));
    const values = [undefined, null, 0, 1, -1, 31_000, 7e12, "", "__proto__", "constructor", "ecmt", [], {}, true];
    let taken = 0;
    const check = fc.property(fc.constantFrom(...places), fc.constantFrom(...values), (path, value) => {
      const bad = forged((copy) => {
        path.slice(0, -1).reduce((part, key) => part[key], copy.items)[path.at(-1)] = value;
        copy.items = [copy.items[path[0]]];
      });
      const told = blank();
      attempt(() => {
        const packed = readPack(bytesOf(bad), sampleNetwork);
        receive(told, packed).takeAll(packed);
        taken++;
      });
      attention(told, "", BAY);
      told.setClock(at("00:01", "2027-03-11"));
      expect(Object.keys(Object.prototype)).toEqual([]);
    });
    fc.assert(check, { seed: 39, numRuns: 200 });
    expect(taken).toBeGreaterThan(15);
  });
});
