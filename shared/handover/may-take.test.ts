import { expect, test } from "vitest";
import { at, story } from "#test/support/diagram-story.ts";
import { walkOf } from "./walk.ts";

const BAY = ["ecmt-west", "ecmt-east", "kinleith", "murupara"];

/** Several diagrams that can see one another, with nobody signed on. */
function railway(...ids) {
  const sheets = ids.map((id) => story(id, { signedOn: false }));
  for (const sheet of sheets)
    for (const other of sheets.filter((one) => one !== sheet))
      Object.defineProperty(sheet.elsewhere, other.diagram, { enumerable: true, get: () => other.state });
  return sheets;
}

const start = (areas, user, desk) => ({ areas, to: { user, desk }, process: "desk" });

function finish(sheet, handover) {
  const { outgoing, incoming } = sheet.state.handovers[handover];
  sheet.wait(1);
  for (const { user } of [outgoing, incoming]) sheet.send("confirm-preparation", { handover }, user);
  for (const { id: item } of walkOf(sheet, sheet.state.handovers[handover]).items) {
    sheet.send("brief-item", { handover, item }, outgoing.user);
    sheet.send("repeat-item", { handover, item }, incoming.user);
  }
  sheet.send("sign-off", { handover }, outgoing.user);
  sheet.send("accept-handover", { handover }, incoming.user);
}

const hand = (sheet, from, areas, user, desk) =>
  finish(sheet, sheet.send("start-handover", start(areas, user, desk), from).id);

const mandate = (sheet, kind, user, areas) => sheet.send("grant-mandate", { id: "log-2", kind, user, areas }, "ncm1");

function twoDesks() {
  const [waikato, bay, midland] = railway("waikato", "bay-of-plenty", "midland");
  waikato.send("sign-on", { desk: "waikato", areas: ["waikato"] }, "tc1");
  bay.send("sign-on", { desk: "bay-of-plenty", areas: BAY }, "tc2");
  return { waikato, bay, midland };
}

const needsMerger = { status: 409, rule: "3.1", code: "needs-merger" };

test.each(["waikato", "bay-of-plenty", "midland", "auckland-relief"])(
  "G3, 3.1: a controller at work takes no other desk's area, though the request names the %s desk",
  (desk) => {
    const { bay, midland } = twoDesks();
    expect(bay.refused("start-handover", start(["kinleith"], "tc1", desk), "tc2")).toMatchObject(needsMerger);
    expect(midland.refused("sign-on", { desk, areas: ["midland-east"] }, "tc1")).toMatchObject(needsMerger);
  },
);

test("G3: a mandate is for one controller and its own areas, until it is ended", () => {
  const { bay, midland } = twoDesks();
  mandate(midland, "merger", "tc1", ["midland-east"]);
  expect(midland.refused("sign-on", { desk: "waikato", areas: ["midland-east", "midland-west"] }).detail).toBe(
    "Controller 1 is working the Waikato desk, and may not add Midland West to it.",
  );
  expect(midland.refused("sign-on", { desk: "midland", areas: ["midland-east"] }, "tc2")).toMatchObject(needsMerger);
  midland.setClock(at("00:10", "2027-03-11"));
  midland.send("sign-on", { desk: "waikato", areas: ["midland-east"] });

  mandate(bay, "rebalancing", "tc1", ["kinleith"]);
  const { id } = bay.send("start-handover", start(["kinleith"], "tc1", "waikato"), "tc2");
  bay.send("end-mandate", { id: "log-2" }, "ncm1");
  expect(() => finish(bay, id)).toThrow("may not add Kinleith");
});

test("G3: two handovers begun to a free controller do not add up to a merger", () => {
  const { waikato, bay } = twoDesks();
  const first = waikato.send("start-handover", start(["waikato"], "tc3", "waikato"), "tc1");
  const second = bay.send("start-handover", start(BAY, "tc3", "bay-of-plenty"), "tc2");
  finish(waikato, first.id);
  expect(() => finish(bay, second.id)).toThrow("may not add Bay of Plenty");
});

test("G3: more of the same desk, giving back, and giving to a relief desk need nothing", () => {
  const { waikato, bay } = twoDesks();
  hand(bay, "tc2", ["kinleith"], "tc3", "midland");
  hand(bay, "tc2", ["murupara"], "tc3", "midland");
  hand(bay, "tc2", ["ecmt-east"], "tc4", "auckland-relief");
  hand(waikato, "tc1", ["waikato"], "tc4", "auckland-relief");
  expect(waikato.state.holders.waikato.user).toBe("tc4");

  const auckland = story("auckland");
  hand(auckland, "tc1", ["auckland-east"], "tc2", "auckland-east");
  expect(auckland.refused("start-handover", start(["auckland-west"], "tc2", "auckland-east"))).toMatchObject(
    needsMerger,
  );
  hand(auckland, "tc2", ["auckland-east"], "tc1", "auckland-south");
  expect(auckland.state.holders["auckland-east"].user).toBe("tc1");
});

test("G3: a merged desk is relieved diagram by diagram, and once split is not joined again by handing back", () => {
  const { waikato, bay } = twoDesks();
  mandate(bay, "merger", "tc1", BAY);
  hand(bay, "tc2", BAY, "tc1", "waikato");
  hand(waikato, "tc1", ["waikato"], "tc3", "waikato");
  hand(bay, "tc1", BAY, "tc3", "waikato");

  bay.send("end-mandate", { id: "log-2" }, "ncm1");
  hand(bay, "tc3", BAY, "tc2", "bay-of-plenty");
  expect(bay.refused("start-handover", start(BAY, "tc3", "waikato"), "tc2")).toMatchObject(needsMerger);
});
