import { z } from "zod";
import { nameText, slugText } from "#shared/base/limits/text.ts";
import { type AuthorityOf, isForTrain } from "#shared/model/authority.ts";
import type { TermsOf } from "#shared/model/authority-terms.ts";
import { asReadOut } from "#shared/model/authority-words.ts";
import { command } from "#shared/model/command.ts";
import { limitAt } from "#shared/network/geography.ts";
import { locationSchema } from "#shared/network/location.ts";
import { spot } from "#shared/network/track.ts";
import { noTrainToBerth } from "../instruction/berths.ts";
import type { AuthorityKind } from "../rules/kind.ts";
import { roadsExist } from "../rules/line-rules.ts";
import { clauseSetAside, draftOf, prepareDraft } from "../rules/prepare.ts";
import { trainNumberText } from "../rules/requests.ts";
import { noTrainUnaccountedFor } from "../rules/train-rules.ts";

/** Manual 12.9.19: the vehicles hold the loop as a gang would, so that no warrant enters it and through warrants say so. */
export const vehiclesKind: AuthorityKind<AuthorityOf<"vehicles">> = {
  exclusiveUnder: "12.9.19",
  rules: [roadsExist],
  trackRules: [noTrainUnaccountedFor("12.9.19"), noTrainToBerth("12.9.19")],
  share: ({ providesFor = [] }, other) =>
    providesFor.some((train) => isForTrain(other, train)) ? "12.9.19" : undefined,
  wording: ({ description, at, bulletin }) => [
    { label: "Left", text: `${description} unattended on the loop at ${at.name}, under special bulletin ${bulletin}.` },
  ],
};

export const leaveVehicles = command({
  name: "leave-vehicles",
  summary: "Record rail vehicles left unattended on a crossing loop",
  permission: "control",
  crosses: "prepares",
  body: z.strictObject({
    line: slugText,
    at: locationSchema,
    description: nameText,
    /** The special bulletin that every such case needs. */
    bulletin: nameText,
    /** The train that is leaving them, if it still holds the loop. */
    leftBy: trainNumberText.optional(),
  }),
  decide({ line, leftBy, ...body }, situation) {
    const at = limitAt(situation.network, line, body.at, "at");
    const terms: TermsOf<"vehicles"> = {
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
    const draft = draftOf(terms, situation);
    clauseSetAside({ bulletin: body.bulletin, rule: "12.9.19" }, situation);
    return prepareDraft(vehiclesKind, draft, situation);
  },
  /** There is nobody to read it to, so it is in effect at once. */
  apply(state, vehicles, { n, happenedAt, by }) {
    state.authorities[vehicles.id] = { ...vehicles, revised: n, issued: { at: happenedAt, entry: n, by: by.name } };
  },
  describe: asReadOut("Vehicles left"),
});
