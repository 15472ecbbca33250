import type { Context } from "hono";
import { SIGN_IN_LIMITS } from "#shared/limits/sign-in.ts";
import { ISSUER_PATH } from "#shared/people/issuer.ts";
import { PROGRAM_COMMANDS } from "#shared/people/program-commands.ts";
import type { Permission } from "#shared/people/roles.ts";
import { requirePermission } from "#shared/record/decide.ts";
import { forbidden } from "#shared/record/refusal.ts";
import { RateLimit } from "../people/rate-limit.ts";
import type { Session } from "../people/sessions.ts";
import { requireSetUpCode } from "../people/set-up.ts";
import type { Services } from "../services.ts";
import { addressOf, bearerToken, requireSession } from "./credentials.ts";

/** Routes that take no session: those for anyone, and the one for whoever has the set-up link. */
export type WithoutSession = "open" | "set-up";
export type Access = Permission | WithoutSession;

interface Entrance {
  method: string;
  path: string;
  access: Access;
}

export const TICKET_PATH = "/api/sync/ticket";
const COMMAND_PATH = "/api/diagrams/{diagram}/commands/{name}";

/** Probes and waiting screens ask these again and again. */
const UNCOUNTED = ["/api/health", `${ISSUER_PATH}/finish`];

/** A program reads, and sends the commands that its token names. Any other route is shut to it, however new. */
function asProgram(session: Session, named: string[], { method, path }: Entrance, http: Context): Session {
  if (method === "get" || path === TICKET_PATH) return session;
  const asked = path === COMMAND_PATH && http.req.param("name");
  const command = PROGRAM_COMMANDS.find(({ name }) => name === asked && named.includes(name));
  if (command) return { ...session, who: { ...session.who, granted: ["watch", command.permission] } };
  throw forbidden(
    "not-allowed",
    `This token may only read${named.length > 0 ? `, and send ${named.join(", ")}` : ""}.`,
  );
}

/** Every request passes here before its body is read. */
export class Door {
  private readonly users = new RateLimit(SIGN_IN_LIMITS.requests.ofUser);
  private readonly signIns = new RateLimit(SIGN_IN_LIMITS.requests.toSignIn);

  constructor(readonly services: Services) {}

  async admit(entrance: Entrance, http: Context): Promise<Session | undefined> {
    const { access, path } = entrance;
    if (access === "open" || access === "set-up") {
      if (!UNCOUNTED.includes(path)) this.signIns.take(addressOf(http));
      if (access === "set-up") await requireSetUpCode(this.services, bearerToken(http));
      return undefined;
    }
    const session = await requireSession(this.services, http);
    this.users.take(session.who.user);
    requirePermission(session.who, access);
    const { program } = session.account;
    return program ? asProgram(session, program.commands, entrance, http) : session;
  }
}
