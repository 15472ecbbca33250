import { makePack } from "#shared/handover/make-pack.ts";
import { contentsOf } from "#shared/handover/packs/pack.ts";
import { walkOf } from "#shared/handover/walk.ts";

export const BAY = ["ecmt-west", "ecmt-east", "kinleith", "murupara"];
export const RELIEF = { user: "tc2", desk: "auckland-relief" };

/** A handover in a diagram's story, from Controller 1 to Controller 2 unless `incoming` is given. */
export function following(told, id, incoming = "tc2") {
  const handover = () => told.state.handovers[id];
  const walk = () => walkOf(told.situation(), handover());
  const body = (more?) => ({ handover: id, ...more });
  const brief = (item) => {
    told.send("brief-item", body({ item }));
    told.send("repeat-item", body({ item }), incoming);
  };
  return {
    id,
    body,
    handover,
    walk,
    brief,
    open: () => walk().items.flatMap((item) => (item.stage === "done" ? [] : item.id)),
    briefAll() {
      for (const item of walk().items) if (item.stage !== "done") brief(item.id);
    },
    /** Where the incoming controller keeps the record: takes each item of the pack, and checks the rest. */
    takeAll(pack?, more?) {
      for (const [index, item] of walk().items.entries()) {
        if (item.stage === "done") continue;
        if (item.inPack) told.send("take-item", body({ item: pack.items[index], ...more }), incoming);
        else told.send("check-item", body({ item: item.id }), incoming);
      }
    },
    acceptSpoken() {
      told.send("record-spoken-sign-off", body(), incoming);
      return told.send("accept-handover", body(), incoming);
    },
  };
}

/** Starts a primary handover, with both sides prepared. */
export function handOver(told, areas = BAY, more?) {
  const { id } = told.send("start-handover", { areas, to: RELIEF, process: "primary", recording: "R-1", ...more });
  for (const user of ["tc1", "tc2"]) told.send("confirm-preparation", { handover: id }, user);
  return following(told, id);
}

export function packOf(told, areas = BAY, more?) {
  const { n, hash } = told.entries.at(-1);
  const by = { name: "Controller 1", desk: "Bay of Plenty" };
  const cover = { diagram: told.diagram, areas, by, madeAt: told.now, currentAt: told.now, unsent: 0 };
  return makePack(told.situation(), { ...cover, head: { entry: n, hash }, ...more });
}

export const HERE = "AAAA-BBBB-CCCC";

export const receiving = (pack?, more?) => ({
  desk: RELIEF.desk,
  areas: pack?.cover.areas ?? BAY,
  recording: "R-1",
  pack: pack && contentsOf(pack),
  here: HERE,
  ...more,
});

/** Starts a secondary handover that Controller 2 keeps the record of, authorised and prepared. */
export function receive(told, pack?, more?, user = "tc2") {
  const { id } = told.send("receive-handover", receiving(pack, more), user);
  if (!told.state.handovers[id].apart.released)
    told.send("authorise-handover", { handover: id, reason: "Wellington is cut off" }, "ncm1");
  told.send("confirm-preparation", { handover: id }, user);
  return following(told, id, user);
}
