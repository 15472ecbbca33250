import { z } from "zod";
import {
  amendmentSchema,
  newPasswordText,
  newPersonSchema,
  tokenRequestSchema,
} from "#shared/ledger/accounts/requests.ts";
import { passkeySchema } from "#shared/ledger/signatures/passkey.ts";
import { personSchema, signedInSchema } from "./people-schemas.ts";
import { nothing, type Routes } from "./route.ts";

const accountSchema = personSchema.extend({
  disabled: z.boolean().optional(),
  issuer: z.object({ url: z.string(), subject: z.string() }).optional(),
  program: z.object({ commands: z.array(z.string()), expiresAt: z.int() }).optional(),
  passkeys: z.array(passkeySchema),
});

export const ACCOUNT_ROUTES = {
  "POST /set-up": {
    summary:
      "Make the first administrator, and sign in. The token is the code in the link that `plotline serve` prints",
    access: "set-up",
    body: newPersonSchema.omit({ roles: true }),
    answers: signedInSchema,
  },
  "GET /accounts": {
    summary: "Every account, of people and of programs, disabled ones too",
    access: "administer",
    answers: z.object({ accounts: z.array(accountSchema) }),
  },
  "POST /accounts": {
    summary: "Add a person with a password",
    access: "administer",
    body: newPersonSchema,
    answers: nothing,
  },
  "PUT /accounts/{user}": {
    summary: "Change a name or roles, disable an account or revoke a program's token. What is left out stays as it is",
    access: "administer",
    body: amendmentSchema,
    answers: nothing,
  },
  "PUT /accounts/{user}/password": {
    summary: "Give a person a new password, and end their sign-ins",
    access: "administer",
    body: z.object({ password: newPasswordText }),
    answers: nothing,
  },
  "DELETE /accounts/{user}/passkeys/{id}": {
    summary: "Remove a passkey that a person has lost",
    access: "administer",
    answers: nothing,
  },
  "POST /tokens": {
    summary: "Make a program's token. It is shown this once",
    access: "administer",
    body: tokenRequestSchema,
    answers: z.object({ token: z.string(), expiresAt: z.int() }),
  },
} satisfies Routes;
