import { z } from "zod";
import { SIGN_IN_LIMITS } from "#shared/base/limits/sign-in.ts";
import { idText, nameText } from "#shared/base/limits/text.ts";
import { PLOTLINE } from "../entry.ts";
import { ROLES, roleSchema } from "../roles.ts";

const { passwordCharacters, tokenDays } = SIGN_IN_LIMITS;

export const userText = z
  .string()
  .toLowerCase()
  .pipe(
    idText
      .regex(/^[a-z0-9][a-z0-9._-]*$/, "must be letters, digits, dots, underscores and hyphens")
      .refine((user) => user !== PLOTLINE.user, "is a reserved word"),
  );

export const newPasswordText = z
  .string()
  .min(passwordCharacters.least, `must be at least ${passwordCharacters.least} characters`)
  .max(passwordCharacters.most, `must be at most ${passwordCharacters.most} characters`);

const rolesSchema = z
  .array(roleSchema)
  .min(1, "must have at least one role")
  .transform((roles) => ROLES.filter((role) => roles.includes(role)));

export const newPersonSchema = z.object({
  user: userText,
  name: nameText,
  roles: rolesSchema,
  password: newPasswordText,
});

export const amendmentSchema = z.object({ name: nameText, roles: rolesSchema, disabled: z.boolean() }).partial();

export const tokenRequestSchema = z.object({
  user: userText.describe("The program's name on the record. A new token ends its old one"),
  name: nameText.optional(),
  commands: z.array(idText).max(50).default([]).describe("What it may send. Every token may read"),
  days: z.int().min(1).max(tokenDays.most).default(tokenDays.usual),
});
