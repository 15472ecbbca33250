import { createHash, randomBytes } from "node:crypto";

export const newSecret = (): string => randomBytes(32).toString("base64url");

/** Only a secret's hash is stored, so the store holds nothing that signs anyone in. */
export const hashOfSecret = (secret: string): string => createHash("sha256").update(secret).digest("base64url");
