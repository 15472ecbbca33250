import { createPrivateKey, generateKeyPairSync, randomBytes, sign } from "node:crypto";
import type { WorkingTable } from "./store/working-table.ts";

const KEY = { partition: "installation", sort: "identity" };

interface Identity {
  epoch: string;
  publicKey: string;
  privateKey: string;
}

export interface Installation {
  /** Differs between data folders and after a restore, when a browser's cached ink can no longer be trusted. */
  epoch: string;
  /** Ed25519, as base64url. */
  publicKey: string;
  sign(text: string): string;
}

function newIdentity(): Identity {
  const { x = "", d = "" } = generateKeyPairSync("ed25519").privateKey.export({ format: "jwk" });
  return { epoch: randomBytes(6).toString("hex"), publicKey: x, privateKey: d };
}

/** The first function to run makes the identity. Any that race it read the winner's. */
export async function loadInstallation(table: WorkingTable): Promise<Installation> {
  const stored = await table.get(KEY);
  if (!stored) {
    await table.put(KEY, newIdentity(), { onlyIfAbsent: true });
    return loadInstallation(table);
  }
  const { epoch, publicKey, privateKey } = stored.json<Identity>();
  const key = createPrivateKey({ format: "jwk", key: { kty: "OKP", crv: "Ed25519", x: publicKey, d: privateKey } });
  return { epoch, publicKey, sign: (text) => sign(null, Buffer.from(text), key).toString("base64url") };
}
