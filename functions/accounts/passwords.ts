import { randomBytes, scrypt, timingSafeEqual } from "node:crypto";

/** One of OWASP's equivalent settings for scrypt: 16 MiB, five passes. */
const COST = { N: 2 ** 14, r: 8, p: 5 };

export interface PasswordHash {
  cost: typeof COST;
  salt: string;
  hash: string;
}

const derive = (password: string, salt: string, cost: typeof COST) =>
  new Promise<Buffer>((resolve, reject) =>
    scrypt(password.normalize("NFKC"), salt, 32, cost, (error, hash) => (error ? reject(error) : resolve(hash))),
  );

export async function hashPassword(password: string): Promise<PasswordHash> {
  const salt = randomBytes(16).toString("base64");
  return { cost: COST, salt, hash: (await derive(password, salt, COST)).toString("base64") };
}

/** Takes as long with no stored hash, so that timing does not tell which names exist. */
export async function passwordMatches(password: string, stored: PasswordHash | undefined): Promise<boolean> {
  const hash = await derive(password, stored?.salt ?? "", stored?.cost ?? COST);
  return stored !== undefined && timingSafeEqual(hash, Buffer.from(stored.hash, "base64"));
}
