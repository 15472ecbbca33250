import type { z } from "zod";
import { areasHeldBy } from "../control/duty.ts";
import { may, PERMISSIONS, type Permission, type Person, ROLE_NAMES } from "../people/roles.ts";
import type { Command, Situation } from "./command.ts";
import type { Author, Entry } from "./entry.ts";
import { forbidden, invalid } from "./refusal.ts";

export type Decided = Pick<Entry, "by" | "fact" | "id" | "waiting" | "happenedAt">;

export function requirePermission(who: Pick<Person, "roles">, permission: Permission): void {
  if (may(who, permission)) return;
  const roles = PERMISSIONS[permission].map((role) => ROLE_NAMES[role]).join(", ");
  throw forbidden("not-allowed", `Your role does not allow this. It is for: ${roles}.`);
}

/** Parses a request, or refuses it naming each field at fault. */
export function parseRequest<Schema extends z.ZodType>(schema: Schema, request: unknown): z.output<Schema> {
  const parsed = schema.safeParse(request);
  if (parsed.success) return parsed.data;
  const faults = parsed.error.issues.slice(0, 5).map(({ path, message }) => {
    const reason = message.replace(/^Invalid input: expected \w+, received undefined$/, "is missing");
    return path.length > 0 ? `${path.join(".")}: ${reason}` : reason;
  });
  throw invalid("malformed", `${faults.join("; ")}.`, parsed.error.issues[0]?.path.join(".") || undefined);
}

function authorOf({ state, network, who }: Situation, named: string | undefined): Author {
  const [held = ""] = areasHeldBy(state, who.user);
  const desk = named ?? state.holders[held]?.desk;
  return { user: who.user, name: who.name, desk, centre: network.desks.find(({ id }) => id === desk)?.centre };
}

/** From a request to what would be inked. The server and a form that is being typed both come through here. */
export function decide(command: Command, request: unknown, situation: Situation): Decided {
  requirePermission(situation.who, command.permission);
  const { desk, happenedAt, ...decision } = command.decide(parseRequest(command.body, request), situation);
  return { ...decision, by: authorOf(situation, desk), happenedAt: happenedAt ?? situation.now };
}

export const idOfEntry = (diagram: string, n: number): string => `${diagram}-${n}`;
