import { randomBytes } from "node:crypto";
import { z } from "zod";
import { nameText, slugText } from "#shared/limits/text.ts";
import { PLOTLINE } from "#shared/record/entry.ts";
import { Accounts } from "../people/accounts.ts";
import { hashPassword } from "../people/passwords.ts";
import { awsPlatform, logged } from "./aws-platform.ts";

const requestSchema = z.object({ user: slugText, name: nameText });
const accounts = new Accounts(awsPlatform());

/**
 * Has no route: only someone whom IAM lets invoke it can reach it. The password goes to that caller alone, so it is
 * in no template and no log.
 */
export const handler = logged(async (event: unknown) => {
  const request = requestSchema.safeParse(event);
  if (!request.success) throw new Error(`Send {"user": "...", "name": "..."}. ${z.prettifyError(request.error)}`);
  const { user, name } = request.data;
  const existing = await accounts.all();
  if (existing.some(({ roles, disabled }) => roles.includes("admin") && !disabled))
    throw new Error("This installation already has an administrator, who can add other accounts.");
  if (existing.some((account) => account.user === user)) throw new Error(`The account ${user} exists. Choose another.`);

  const password = randomBytes(18).toString("base64url");
  await accounts.setPassword(user, await hashPassword(password));
  await accounts.save({ user, name, roles: ["admin"] }, PLOTLINE);
  return { user, password };
});
