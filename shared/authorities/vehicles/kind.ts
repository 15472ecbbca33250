import { z } from "zod";
import { nameText, slugText } from "../../limits/text.ts";
import { locationSchema } from "../../network/location.ts";
import { command } from "../../record/command.ts";
import { type AuthorityOf, isForTrain } from "../authority.ts";
import { limitAt } from "../geography.ts";
import type { Kind } from "../kind.ts";
import { roadsExist } from "../line-rules.ts";
import { clauseSetAside, drafted, prepared } from "../prepare.ts";
import { trainText } from "../requests.ts";
import { spot } from "../track.ts";
import type { VehiclesTerms } from "./terms.ts";

/** Manual 12.9.19: the vehicles hold the loop as a gang would, so that no warrant enters it and through warrants say so. */
export const vehiclesKind: Kind<AuthorityOf<"vehicles">> = {
  exclusiveUnder: "12.9.19",
  rules: [roadsExist],
  trackRules: [],
  share: ({ providesFor = [] }, other) =>
    providesFor.some((train) => isForTrain(other, train)) ? "12.9.19" : undefined,
  wording: ({ description, at, bulletin }) => [
    { label: "Left", text: `${description} unattended on the loop at ${at.name}, under special bulletin ${bulletin}.` },
  ],
};

const leaveVehicles = command({
  name: "leave-vehicles",
  summary: "Record rail vehicles left unattended on a crossing loop",
  permission: "control",
  body: z.strictObject({
    line: slugText,
    at: locationSchema,
    description: nameText,
    /** The special bulletin that every such case needs. */
    bulletin: nameText,
    /** The train that is leaving them, if it still holds the loop. */
    leftBy: trainText.optional(),
  }),
  decide({ line, leftBy, ...body }, situation) {
    const at = limitAt(situation.network, line, body.at, "at");
    const terms: VehiclesTerms = {
      ...body,
      kind: "vehicles",
      addressee: { name: "Tonnage" },
      at,
      from: at,
      to: at,
      movement: "works",
      holds: [spot(situation.network, at, "loop")],
      providesFor: leftBy ? [leftBy] : undefined,
    };
    const draft = drafted(terms, situation);
    clauseSetAside({ bulletin: body.bulletin, rule: "12.9.19" }, situation);
    return prepared(vehiclesKind, draft, situation);
  },
  /** There is nobody to read it to, so it is in effect at once. */
  apply(state, vehicles, { n, happenedAt, by }) {
    state.authorities[vehicles.id] = { ...vehicles, revised: n, issued: { at: happenedAt, entry: n, by: by.name } };
  },
});

export const VEHICLES_COMMANDS = [leaveVehicles];
