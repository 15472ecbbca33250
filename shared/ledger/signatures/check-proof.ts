import { z } from "zod";
import type { Entry } from "../entry.ts";
import { assertionFault, assertionSchema } from "./passkey.ts";

const byPasskey = z.object({ proof: z.object({ by: z.literal("passkey") }) });

const signedFact = z.object({
  digest: z.string(),
  proof: assertionSchema.extend({ publicKey: z.string(), site: z.string() }),
});

/**
 * What is wrong with an entry's passkey signature, as a sentence, with no server. Undefined if it is sound or there is
 * none. Whose key it is stands on the accounts' record.
 */
export function checkProof({ n, by, fact, recordedAt }: Entry): string | undefined {
  if (!byPasskey.safeParse(fact).success) return undefined;
  const { data } = signedFact.safeParse(fact);
  const fault = data
    ? assertionFault(data.proof, data.proof, { user: by.user, digest: data.digest }, recordedAt)
    : "cannot be read";
  return fault && `Entry ${n} has a passkey signature that ${fault}.`;
}
