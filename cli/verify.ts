import { createPublicKey, verify } from "node:crypto";
import { open } from "node:fs/promises";
import type { Command } from "commander";
import { BrokenRecord, type SignatureCheck, verifyRecord } from "#shared/record/verify.ts";

export const checkSignature: SignatureCheck = (text, signature, x) => {
  try {
    const key = createPublicKey({ format: "jwk", key: { kty: "OKP", crv: "Ed25519", x } });
    return verify(null, Buffer.from(text), key, Buffer.from(signature, "base64url"));
  } catch {
    return false;
  }
};

export function addVerifyCommand(program: Command): void {
  program
    .command("verify")
    .description("check an exported record, with no server")
    .argument("<file>", "a day's record, as JSON Lines")
    .option("--key <key>", "the public key of the installation that must have signed it")
    .action(async (path: string, options: { key?: string }) => {
      const file = await open(path);
      const { closing, key } = await verifyRecord(file.readLines(), checkSignature).finally(() => file.close());
      if (options.key && options.key !== key) throw new BrokenRecord(`It was signed by another installation: ${key}`);
      const extent = closing.finished ? "the whole day" : "the day up to its export";
      console.log(`Whole: ${closing.count} entries of ${closing.diagram} on ${closing.day}, ${extent}.`);
      console.log(`Head hash ${closing.head ?? "none"}\nSigned by ${key}`);
    });
}
