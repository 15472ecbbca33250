import type { PublicKeyCredentialCreationOptionsJSON } from "@simplewebauthn/browser";
import { z } from "zod";
import { SIGN_IN_LIMITS } from "#shared/base/limits/sign-in.ts";
import { idText, lineText, nameText } from "#shared/base/limits/text.ts";
import { newPasswordText } from "#shared/ledger/accounts/requests.ts";
import { assertionSchema, base64url, passkeySchema } from "#shared/ledger/signatures/passkey.ts";
import { cookieField, personSchema, signedInSchema, signsInSchema } from "./people-schemas.ts";
import { nothing, outlineOf, type Routes } from "./route.ts";

/** The fields that are used from the result of `navigator.credentials.create`. */
export const registrationSchema = z.object({
  id: base64url(1400),
  response: z.object({ clientDataJSON: base64url(2000), attestationObject: base64url(20_000) }),
});

export const SESSION_ROUTES = {
  "GET /health": {
    summary: "Whether the store answers",
    access: "open",
    answers: z.object({ status: z.literal("ok"), demo: z.boolean().describe("It has the demo's accounts") }),
  },
  "POST /session": {
    summary: "Sign in",
    access: "open",
    body: z.object({
      username: idText,
      password: z.string().max(SIGN_IN_LIMITS.passwordCharacters.most),
      cookie: cookieField,
    }),
    answers: signedInSchema,
  },
  "GET /session": {
    summary: "Who is signed in, and the server's time",
    access: "watch",
    answers: z.object({ person: personSchema, signsIn: signsInSchema, now: z.int() }),
  },
  "DELETE /session": {
    summary: "Sign out. Areas stay with their controller until they are handed over or left",
    access: "watch",
    answers: nothing,
  },
  "GET /people": {
    summary: "Everyone who may sign in",
    access: "watch",
    answers: z.object({ people: z.array(personSchema) }),
  },
  "POST /sync/ticket": {
    summary: "A short-lived ticket that opens one WebSocket",
    access: "watch",
    answers: z.object({ ticket: z.string(), url: z.string(), epoch: z.string() }),
  },
  "PUT /session/password": {
    summary: "Change your password. Your other sign-ins end",
    access: "watch",
    body: z.object({ current: z.string().max(SIGN_IN_LIMITS.passwordCharacters.most), password: newPasswordText }),
    answers: nothing,
  },
  "GET /people/{user}/signing": {
    summary: "How a person can sign, and their passkeys' public keys",
    access: "watch",
    answers: z.object({ signsIn: signsInSchema, passkeys: z.array(passkeySchema) }),
  },
  "POST /session/passkeys/options": {
    summary: "Begin adding a passkey. It needs a sign-in under two minutes old",
    access: "watch",
    answers: outlineOf<PublicKeyCredentialCreationOptionsJSON>(z.looseObject({ challenge: z.string() })),
  },
  "POST /session/passkeys": {
    summary: "Add the passkey that was made from those options",
    access: "watch",
    body: z.object({ label: nameText, credential: registrationSchema }),
    answers: nothing,
  },
  "DELETE /session/passkeys/{id}": {
    summary: "Remove one of your passkeys. What it has signed can still be checked",
    access: "watch",
    answers: nothing,
  },
  "POST /session/guest": {
    summary: "A token for someone who has just signed with a passkey at your screen, to send their signature with",
    access: "watch",
    body: z.object({ user: idText, digest: lineText, passkey: assertionSchema }),
    answers: signedInSchema,
  },
} satisfies Routes;
