import { describe, expect, test } from "vitest";
import { newPasskey } from "#test/support/passkey.ts";
import { checkProof } from "./check-proof.ts";
import { proofOf } from "./signature.ts";

const now = Date.UTC(2027, 2, 10);
const [own, anothers] = [newPasskey(), newPasskey()];
const who = { user: "tc1", name: "Controller 1", roles: ["controller"], signedInAt: 0, passkeys: [own.stored] };
const signing = { user: "tc1", digest: "ab12" };
const prove = (passkey) => proofOf({ who, now }, { passkey }, signing.digest);

test("a sign-in signs for two minutes, and no longer", () => {
  const after = (ms) => proofOf({ who: { ...who, signedInAt: now - ms }, now }, {}, "ab12");
  expect(after(120_000)).toEqual({ by: "sign-in", at: now - 120_000 });
  expect(() => after(120_001)).toThrow("sign in again first");
});

describe("a passkey", () => {
  test.each([
    ["for other terms", own.assert({ ...signing, digest: "cd34" }, { at: now }), "is for other terms"],
    ["in another's name", own.assert({ ...signing, user: "tc2" }, { at: now }), "is for other terms"],
    ["long ago", own.assert(signing, { at: now - 120_001 }), "more than two minutes old"],
    ["ahead of time", own.assert(signing, { at: now + 120_001 }), "more than two minutes old"],
    ["long ago, and redated", { ...own.assert(signing, { at: 0 }), at: now }, "is for other terms"],
    ["with a touch alone", own.assert(signing, { at: now }, { flags: 1 }), "without a PIN"],
    ["on another page", own.assert(signing, { at: now }, { origin: "https://other.test" }), "another site"],
    ["for another site", own.assert(signing, { at: now }, { forSite: "other.test" }), "another site"],
    ["in another page's frame", own.assert(signing, { at: now }, { crossOrigin: true }), "cannot be read"],
    ["with another's key", anothers.assert(signing, { at: now }), "not one of Controller 1's"],
    ["with another's key, renamed", { ...anothers.assert(signing, { at: now }), id: own.stored.id }, "not made by"],
  ])("that signed %s is refused", (_, assertion, why) => expect(() => prove(assertion)).toThrow(why));

  test("leaves a proof that is checked from the entry alone", () => {
    const proof = prove(own.assert(signing, { at: now }));
    const entry = { n: 7, by: { user: "tc1" }, recordedAt: now, fact: { digest: "ab12", proof } };
    expect(proof).toMatchObject({ by: "passkey", publicKey: own.stored.publicKey });
    expect(checkProof(entry)).toBeUndefined();
    const changes = [
      { fact: { digest: "cd34", proof } },
      { by: { user: "tc2" } },
      { recordedAt: now + 3_600_000 },
      { fact: { digest: "ab12", proof: { ...proof, publicKey: anothers.stored.publicKey } } },
      { fact: { digest: "ab12", proof: { ...proof, signature: "AAAA" } } },
      { fact: { proof } },
    ];
    for (const change of changes) expect(checkProof({ ...entry, ...change })).toMatch(/^Entry 7 has a passkey/);
    expect(checkProof({ ...entry, fact: { digest: "ab12", proof: { by: "sign-in", at: now } } })).toBeUndefined();
  });
});
