import { existsSync } from "node:fs";
import { resolve } from "node:path";
import { createInterface } from "node:readline";
import { Writable } from "node:stream";
import type { Command } from "commander";
import { z } from "zod";
import { addPerson, amendAccount, changePassword, issueToken } from "#functions/people/account-changes.ts";
import type { Services } from "#functions/services.ts";
import { SIGN_IN_LIMITS } from "#shared/base/limits/sign-in.ts";
import { parseRequest } from "#shared/base/parse-request.ts";
import { invalid, Refusal } from "#shared/base/refusal.ts";
import { dayOf } from "#shared/base/time/days.ts";
import { type Account, isActive } from "#shared/ledger/accounts/reducer.ts";
import {
  amendmentSchema,
  newPasswordText,
  newPersonSchema,
  tokenRequestSchema,
} from "#shared/ledger/accounts/requests.ts";
import { PLOTLINE } from "#shared/ledger/entry.ts";
import { ROLES } from "#shared/ledger/roles.ts";
import { DEFAULT_DATA, inDataFolder } from "./in-data-folder.ts";

interface Flags {
  data: string;
  name?: string;
  roles?: string[];
  commands?: string[];
  days?: number;
  json?: true;
}

const commaList = (text: string) => text.split(/[ ,]+/).filter(Boolean);

/** Reads twice from a terminal, unechoed, or else a line of standard input. Arguments show in `ps` and history. */
async function readPassword(): Promise<string> {
  const terminal = process.stdin.isTTY === true;
  const unseen = new Writable({ write: (_chunk, _encoding, done) => done() });
  const reader = createInterface({ input: process.stdin, output: unseen, terminal });
  const lines = reader[Symbol.asyncIterator]();
  async function ask(prompt: string): Promise<string> {
    if (terminal) process.stderr.write(prompt);
    const { value = "" } = await lines.next();
    if (terminal) process.stderr.write("\n");
    return value;
  }
  try {
    const { password } = parseRequest(z.object({ password: newPasswordText }), { password: await ask("Password: ") });
    if (terminal && password !== (await ask("Again: "))) throw invalid("passwords-differ", "The two are not the same.");
    return password;
  } finally {
    reader.close();
  }
}

/** Only `add` creates a data folder. For any other command, a missing folder is a mistake. */
function inAccounts<T>({ data }: Flags, work: (services: Services) => Promise<T>): Promise<T> {
  if (data.startsWith("aws:") || existsSync(data)) return inDataFolder(data, work, true);
  throw new Refusal(404, "no-folder", `There is no data folder ${resolve(data)}. Name one with --data.`);
}

function describe(account: Account): string {
  const { roles, program, issuer } = account;
  const sends =
    program && `program until ${dayOf(program.expiresAt, "UTC")}: ${["reads", ...program.commands].join(", ")}`;
  return [sends ?? roles.join(", "), issuer && "(from the issuer)", !isActive(account) && "(disabled)"]
    .filter(Boolean)
    .join(" ");
}

async function list(flags: Flags): Promise<void> {
  const accounts = await inAccounts(flags, (services) => services.accounts.all());
  accounts.sort((a, b) => a.user.localeCompare(b.user));
  if (flags.json) return console.log(JSON.stringify({ accounts }));
  if (accounts.length === 0) return console.log("There are no accounts. Add one with `plotline user add`.");
  const width = (key: "user" | "name") => Math.max(...accounts.map((account) => account[key].length));
  const users = width("user");
  const names = width("name");
  for (const each of accounts) console.log(`${each.user.padEnd(users)}  ${each.name.padEnd(names)}  ${describe(each)}`);
}

async function add(user: string, { data, name = user, roles }: Flags): Promise<void> {
  const person = parseRequest(newPersonSchema.omit({ password: true }), { user, name, roles });
  const password = await readPassword();
  await inDataFolder(data, (services) => addPerson(services, { ...person, password }, PLOTLINE), true);
  console.log(`Added ${person.user}: ${person.roles.join(", ")}.`);
}

const amend = (user: string, amendment: object, flags: Flags) =>
  inAccounts(flags, async (services) => {
    await amendAccount(services, user, parseRequest(amendmentSchema, amendment), PLOTLINE);
    console.log(`${user}: ${describe(await services.accounts.named(user))}`);
  });

async function setPassword(user: string, flags: Flags): Promise<void> {
  await inAccounts(flags, ({ accounts }) => accounts.named(user));
  // The folder is not held open while someone types.
  const password = await readPassword();
  await inAccounts(flags, (services) => changePassword(services, user, password, PLOTLINE));
  console.log(`${user} has a new password, and is signed out everywhere.`);
}

async function printToken(user: string, flags: Flags): Promise<void> {
  const request = parseRequest(tokenRequestSchema, { ...flags, user });
  const { token, expiresAt } = await inAccounts(flags, (services) => issueToken(services, request, PLOTLINE));
  console.error(`The token of ${request.user}, good until ${dayOf(expiresAt, "UTC")}. It is not shown again.`);
  console.log(token);
}

export function addUserCommands(program: Command): void {
  const group = program.command("user").description("manage people, their roles, and programs' tokens");
  const command = (name: string, description: string) =>
    group.command(name).description(description).option("--data <dir>", "the data folder, or aws:STACK", DEFAULT_DATA);
  const onUser = (name: string, description: string) =>
    command(name, description).argument("<user>", "the user name", (user) => user.toLowerCase());
  const roles = `with commas between: ${ROLES.join(", ")}`;

  onUser("add", "add a person. The password is asked for, or read from standard input")
    .requiredOption("--roles <roles>", roles, commaList)
    .option("--name <name>", "their full name, as it stands on the record")
    .action(add);
  command("list", "list every account").option("--json", "as JSON").action(list);
  onUser("roles", "replace a person's roles")
    .argument("<roles...>", roles)
    .action((user, given: string[], flags) => amend(user, { roles: given.flatMap(commaList) }, flags));
  onUser("password", "set a person's password, and end their sign-ins").action(setPassword);
  onUser("disable", "end a person's access, or revoke a token").action((user, flags) =>
    amend(user, { disabled: true }, flags),
  );
  onUser("enable", "let a disabled person sign in again").action((user, flags) =>
    amend(user, { disabled: false }, flags),
  );
  onUser("token", "print a new token for a program, and end its old one. Every token may read")
    .option("--commands <names>", "what it may send, with commas between, such as report-train", commaList)
    .option("--name <name>", "its name on the record")
    .option("--days <number>", `how long it lasts (default: ${SIGN_IN_LIMITS.tokenDays.usual})`, Number)
    .action(printToken);
}
