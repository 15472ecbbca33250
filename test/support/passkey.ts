import { createHash, generateKeyPairSync, randomBytes, sign } from "node:crypto";
import { challengeOf } from "#shared/ledger/signatures/passkey.ts";

const sha256 = (data) => createHash("sha256").update(data).digest();
const bytes = (text) => Buffer.from(text, "base64url");
const text = (...parts) => Buffer.concat(parts).toString("base64url");
const hex = (digits) => Buffer.from(digits, "hex");

/** An authenticator in software, on Node's own ECDSA, for a page at `origin`. */
export function newPasskey(origin = "https://plotline.test") {
  const { privateKey } = generateKeyPairSync("ec", { namedCurve: "P-256" });
  const { x, y } = privateKey.export({ format: "jwk" });
  const id = randomBytes(16).toString("base64url");
  const site = new URL(origin).hostname;
  const dataOf = (flags, forSite = site) => Buffer.concat([sha256(forSite), Buffer.of(flags, 0, 0, 0, 0)]);

  return {
    stored: { id, site, publicKey: text(Buffer.of(4), bytes(x), bytes(y)), label: "Blue key", addedAt: 0 },

    /** The answer to `navigator.credentials.create`, with no attestation. The hexadecimal is its CBOR framing. */
    register({ challenge }) {
      const key = [hex("a5010203262001215820"), bytes(x), hex("225820"), bytes(y)];
      const data = Buffer.concat([dataOf(0x45), Buffer.alloc(16), Buffer.of(0, 16), bytes(id), ...key]);
      const head = hex("a363666d74646e6f6e656761747453746d74a068617574684461746158");
      const clientDataJSON = text(Buffer.from(JSON.stringify({ type: "webauthn.create", challenge, origin })));
      return { id, response: { clientDataJSON, attestationObject: text(head, Buffer.of(data.length), data) } };
    },

    assert(signing, asked, { flags = 0b101, forSite = site, ...client } = {}) {
      const data = dataOf(flags, forSite);
      const challenge = challengeOf(signing, asked);
      const clientData = Buffer.from(JSON.stringify({ type: "webauthn.get", challenge, origin, ...client }));
      const signature = sign("sha256", Buffer.concat([data, sha256(clientData)]), privateKey);
      return {
        id,
        ...asked,
        authenticatorData: text(data),
        clientDataJSON: text(clientData),
        signature: text(signature),
      };
    },
  };
}
