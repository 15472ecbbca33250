import { expect, test } from "vitest";
import { readPack } from "#shared/handover/packs/read-pack.ts";
import { blocking, branch, desk, foulTime, permit } from "#test/support/authority-story.ts";
import { iso } from "#test/support/diagram-story.ts";
import { packOf } from "#test/support/handover-story.ts";
import { boxesToAsk } from "./blocking.ts";
import { historyOf } from "./describe.ts";

const box = "petone";
const nearPetone = blocking("melling").workBetween("Petone", "Western Hutt");

function petoneSwitchedIn() {
  const told = desk("wellington");
  told.send("switch-in", { box, inOrder: true, steps: [1, 2, 3, 4], acknowledged: [] }, "signaller1");
  return Object.assign(told, {
    ask: (protects, what = "17 signal") => told.send("request-blocking", { box, what, protects }).id,
    confirm: (id) => told.send("confirm-blocking", { blocking: id }, "signaller1"),
  });
}

test("14.2.4: a Mis.71 waits for the Signaller's confirmation of the blocking that was asked for it", () => {
  const told = petoneSwitchedIn();
  const id = told.prepare(nearPetone);
  const toAsk = () => boxesToAsk(told.of(id), told.situation()).map(({ name }) => name);
  expect(toAsk()).toEqual(["Petone"]);
  const asked = told.ask(id);
  expect(toAsk()).toEqual([]);
  expect(told.refused("issue-authority", told.issuing(id))).toMatchObject({
    rule: "14.2.4",
    code: "blocking-not-confirmed",
  });
  told.confirm(asked);
  told.issue(id);
  expect(told.of(id).issued).toBeDefined();
});

test("14.2.4: it also waits for blocking that was asked of the box beside it before it was prepared", () => {
  const told = petoneSwitchedIn();
  const asked = told.ask(undefined);
  told.given(blocking("melling", "61002").workBetween(2.5, "Melling"));
  const id = told.prepare(blocking("melling").workBetween(0.2, 0.8));
  expect(told.refused("issue-authority", told.issuing(id)).code).toBe("blocking-not-confirmed");
  told.confirm(asked);
  told.issue(id);
  expect(told.of(id).issued).toBeDefined();
});

test("14.2.4, 5.3.5: a Mis.60 that starts later waits for the Signaller when it is commenced", () => {
  const told = petoneSwitchedIn();
  const id = told.given(permit("melling", "Petone", "Western Hutt").with({ startsAt: iso("13:00"), blocking: false }));
  expect(boxesToAsk(told.of(id), told.situation())).toHaveLength(1);
  const asked = told.ask(id);
  const commencing = { authority: id, blocking: true };
  expect(told.refused("commence-permit", commencing).code).toBe("blocking-not-confirmed");
  told.confirm(asked);
  told.send("commence-permit", commencing);
  expect(told.of(id).commenced).toBeDefined();
});

test("14.2.4: a box is not suggested for work beyond the next station", () => {
  const told = petoneSwitchedIn();
  const id = told.prepare(blocking("melling").workBetween(2.5, "Melling"));
  expect(boxesToAsk(told.of(id), told.situation())).toEqual([]);
});

test("5.3.5: a reissue takes over the Signaller's blocking, which then cannot be released", () => {
  const told = petoneSwitchedIn();
  const asked = permit("melling", "Petone", "Western Hutt");
  const old = told.given(asked);
  const blocked = told.ask(old);
  told.confirm(blocked);
  const id = told.given(asked.with({ cancels: old }));
  expect(told.refused("release-blocking", { blocking: blocked }).conflicts).toEqual([id]);
});

test("14.2.10, 14.2.9: the new blocking is applied and repeated back before the old may be released", () => {
  const told = petoneSwitchedIn();
  const id = told.given(nearPetone);
  const old = told.ask(id);
  told.confirm(old);
  const replacement = told.ask(id, "15 signal");
  const substitution = { authority: id, between: "15 and 20", replaces: [old] };
  expect(told.refused("substitute-blocking", { ...substitution, repeatedBack: true }).rule).toBe("14.2.4");
  told.confirm(replacement);
  expect(told.refused("substitute-blocking", substitution).code).toBe("not-repeated");
  expect(told.refused("release-blocking", { blocking: old }).code).toBe("still-protecting");

  told.send("substitute-blocking", { ...substitution, repeatedBack: true });
  told.send("release-blocking", { blocking: old });
  expect(told.refused("release-blocking", { blocking: replacement }).code).toBe("still-protecting");
  expect(historyOf(told.of(id), told.state, told.network)).toContain(
    "Blocking substituted at 12:00, and repeated back: between 15 and 20.",
  );
  expect(told.refusal(permit("melling", "Petone", "Western Hutt")).conflicts).toEqual([id]);
});

test("14.2.10: there is nothing to substitute under foul time, or for blocking that protects something else", () => {
  const told = branch();
  const substitution = { between: "4R and 8L", repeatedBack: true };
  const foul = told.given(foulTime("ecmt").workBetween(32, 36));
  expect(told.refused("substitute-blocking", { ...substitution, authority: foul }).code).toBe("not-blocked");
  const authority = told.given(blocking("ecmt", "61002").workBetween(80, 85));
  expect(told.refused("substitute-blocking", { ...substitution, authority, replaces: [foul] }).field).toBe("replaces");
});

test("a substitution goes with its occupancy in a handover pack", () => {
  const told = branch();
  const authority = told.given(blocking("ecmt").workBetween(32, 36));
  told.send("substitute-blocking", { authority, between: "6R and 8L", repeatedBack: true });
  const pack = readPack(Buffer.from(JSON.stringify(packOf(told))), told.network);
  expect(JSON.stringify(pack)).toContain('"between":"6R and 8L"');
});
