import { z } from "zod";
import { AUTHORITY_LIMITS } from "#shared/base/limits/authorities.ts";
import { idText, nameText, slugText } from "#shared/base/limits/text.ts";
import { OUR_RULE, refuse, requireRoom } from "#shared/base/refusal.ts";
import type { Instant } from "#shared/base/units.ts";
import { type Authority, isInEffect, sameName, spanOf, TELLINGS, type Telling } from "#shared/model/authority.ts";
import { limitsText, shortTitle, titleOf } from "#shared/model/authority-words.ts";
import type { BriefingItem } from "#shared/model/briefing.ts";
import { command, revise } from "#shared/model/command.ts";
import { requireHolderAt } from "#shared/model/duty.ts";
import { heldNow } from "#shared/model/presence/held.ts";
import type { Traffic } from "#shared/model/presence/presence.ts";
import { type Limit, limitAtPlace } from "#shared/network/geography.ts";
import { areasAt, contains, lineOf, spotSpan } from "#shared/network/lookup.ts";
import type { Network } from "#shared/network/network.ts";
import { meet, spot } from "#shared/network/track.ts";
import { type AttentionItem, settlement } from "#shared/subjects/contract/attention.ts";
import { authorityNamed, requireInEffect, requireOpen } from "./rules/guards.ts";
import { loopOccupants } from "./warrant/loop-occupants.ts";

/** Something that must be said because of a warrant, and that is not yet recorded as said. */
interface Untold extends Telling {
  /** The entry from which it had to be said, and when that was. */
  since: { entry: number; at: Instant };
}

const sameTelling = (a: Telling, b: Pick<Telling, "whom" | "inLoop"> & { station: Pick<Limit, "place"> }) =>
  a.whom === b.whom && a.station.place === b.station.place && sameName(a.inLoop ?? "", b.inLoop ?? "");

/** A warrant that spans two diagrams has each station attended to on one of them. */
function isOnThisRecord({ home, elsewhere }: Authority, station: Limit, network: Network): boolean {
  const diagrams = areasAt(network.areas, station).map(({ diagram }) => diagram);
  if (home) return !diagrams.includes(home.diagram);
  return diagrams.some((diagram) => !elsewhere.some((other) => other.diagram === diagram));
}

/** Manual 12.9.7: what clause 12 says of a loop need not be said again. */
const isInClause12 = ({ wording }: Authority, name: string, station: Limit) =>
  wording
    .find(({ label }) => label === "12")
    ?.text.split(`loop at ${station.name}`)
    .slice(0, -1)
    .some((before) => ` ${before.split(/loop at [^.]*\./).at(-1)}`.includes(` ${name} `));

/** Manual 12.9.7, 12.9.18: who has still to be told something about a station that a warrant has not yet left behind. */
export function stillToTell(warrant: Authority, scene: Traffic): Untold[] {
  const { state, network } = scene;
  const { issued, addressee, told = [] } = warrant;
  if (warrant.kind !== "warrant" || !issued || !isInEffect(warrant)) return [];
  const span = spanOf(warrant);
  const held = heldNow(warrant, scene);
  const later = (other: Untold["since"]) =>
    other.entry > issued.entry ? other : { entry: issued.entry, at: issued.at };

  const atStation = (station: Limit): Untold[] => {
    const signallers = (network.signalBoxes ?? []).flatMap((box): Untold[] => {
      const open = box.place === station.place ? state.signalBoxes[box.id] : undefined;
      return open
        ? [{ whom: "signaller", station, since: later({ entry: open.revised, at: open.signaller.since }) }]
        : [];
    });
    const goesThrough =
      span.from < station.metres && station.metres < span.to && meet(held, [spot(network, station, "main")]);
    const crews = (goesThrough ? loopOccupants(station, scene) : [])
      .filter(({ name }) => !sameName(name, addressee.name))
      .flatMap(({ name: inLoop, attended, since }) =>
        [
          !isInClause12(warrant, inLoop, station) && ("addressee" as const),
          attended && ("crew-in-loop" as const),
        ].flatMap((whom) => (whom ? { whom, station, inLoop, since: later(since) } : [])),
      );
    return [...signallers.slice(0, 1), ...crews];
  };
  return lineOf(network, span.line)
    .places.map((place) => limitAtPlace(span.line, place))
    .filter((station) => held.some((part) => contains(part, station)) && isOnThisRecord(warrant, station, network))
    .flatMap(atStation)
    .filter((due) => !told.some((done) => sameTelling(done, due)));
}

/** Who is told, and what: "51", "of 52 on the loop at Matahina". */
export function tellingWords(
  { whom, station, inLoop }: Telling,
  { addressee }: Authority,
): [who: string, what: string] {
  switch (whom) {
    case "addressee":
      return [addressee.name, `of ${inLoop} on the loop at ${station.name}`];
    case "crew-in-loop":
      return [`${inLoop}`, `that ${addressee.name} will pass through ${station.name}`];
    case "signaller":
      return [`the Signaller at ${station.name}`, `of the warrant to ${addressee.name}`];
  }
}

/** Whoever controls the station says it, even where the warrant belongs to another diagram. */
export const recordTold = command({
  name: "record-told",
  summary:
    "Record that a crew or a Signaller has been told what a track warrant means for them (manual 12.9.7, 12.9.18)",
  permission: "control",
  body: z.strictObject({
    authority: idText,
    whom: z.enum(TELLINGS),
    place: slugText.describe("The station's id"),
    inLoop: nameText
      .optional()
      .describe("The train, gang or vehicles on its loop, unless it is the Signaller who is told"),
  }),
  decide({ authority: id, place, ...said }, situation) {
    const warrant = authorityNamed(situation, id);
    requireOpen(warrant);
    requireInEffect(warrant);
    const due = stillToTell(warrant, situation).find((one) => sameTelling(one, { ...said, station: { place } }));
    if (!due) throw refuse(OUR_RULE, "nothing-to-tell", `That is not still to be told of ${titleOf(warrant)}.`);
    requireHolderAt(situation, due.station);
    requireRoom(warrant.told?.length ?? 0, AUTHORITY_LIMITS.calls, "records of who was told of one warrant");
    const { since: _, ...telling } = due;
    return { fact: { authority: id, telling, words: tellingWords(telling, warrant) } };
  },
  apply: (state, { authority: id, telling }, entry) =>
    revise(state.authorities[id], entry, (warrant) => {
      warrant.told = [...(warrant.told ?? []), { ...telling, at: entry.happenedAt }];
    }),
  describe: ({ authority, words }) => ({
    action: "Advice given",
    about: authority,
    details: `told ${words.join(" ")}`,
  }),
});

export const tellingsDue = (warrant: Authority, scene: Traffic): AttentionItem[] =>
  stillToTell(warrant, scene).map((due) => {
    const { whom, station, inLoop } = due;
    const place = station.place ?? "";
    return {
      id: `tell/${warrant.id}/${whom}/${place}/${inLoop ?? ""}`,
      priority: 2,
      text: `Tell ${tellingWords(due, warrant).join(" ")}`,
      action: `${shortTitle(warrant)}, ${limitsText(warrant)}${whom === "addressee" ? ", does not say so. It need not be reissued" : ""}`,
      spans: [spotSpan(station)],
      due: due.since.at,
      settle: settlement("Told", recordTold, { authority: warrant.id, whom, place, inLoop }),
    };
  });

export const stillToTellWords = (warrant: Authority, scene: Traffic): string[] =>
  stillToTell(warrant, scene).map((due) => `Still to tell ${tellingWords(due, warrant).join(" ")}.`);

/** A handover briefs a warrant again if there has since come to be somebody to tell of it. */
export function reopenedByTelling(item: BriefingItem, scene: Traffic): BriefingItem {
  const warrant = scene.state.authorities[item.id];
  const entries = warrant ? stillToTell(warrant, scene).map(({ since }) => since.entry) : [];
  const lines = [...item.lines, ...(warrant ? stillToTellWords(warrant, scene) : [])];
  return { ...item, lines, revised: Math.max(item.revised, ...entries) };
}
