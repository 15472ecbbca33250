import { createPrivateKey, createPublicKey, generateKeyPairSync, randomBytes, sign, verify } from "node:crypto";
import type { SignatureCheck } from "#shared/ledger/verify.ts";
import type { WorkingTable } from "../store/working-table.ts";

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

const newEpoch = () => randomBytes(6).toString("hex");

function newIdentity(): Identity {
  const { x = "", d = "" } = generateKeyPairSync("ed25519").privateKey.export({ format: "jwk" });
  return { epoch: newEpoch(), publicKey: x, privateKey: d };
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

/** For a store that has gone back in time. The key stays, so that old and new exports verify against the same one. */
export async function renewEpoch(table: WorkingTable): Promise<void> {
  const stored = await table.get(KEY);
  if (stored) await table.put(KEY, { ...stored.json<Identity>(), epoch: newEpoch() });
}

export const checkSignature: SignatureCheck = (text, signature, x) => {
  try {
    const key = createPublicKey({ format: "jwk", key: { kty: "OKP", crv: "Ed25519", x } });
    return verify(null, Buffer.from(text), key, Buffer.from(signature, "base64url"));
  } catch {
    return false;
  }
};
