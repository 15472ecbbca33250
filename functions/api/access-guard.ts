import type { Context } from "hono";
import { SIGN_IN_LIMITS } from "#shared/base/limits/sign-in.ts";
import { forbidden } from "#shared/base/refusal.ts";
import { requirePermission } from "#shared/ledger/roles.ts";
import { PROGRAM_COMMANDS } from "#shared/railway/commands.ts";
import { type Access, COMMAND_ROUTE } from "#shared/wire/api/route.ts";
import type { Session } from "../accounts/sessions.ts";
import { RateLimit } from "../people/rate-limit.ts";
import { requireSetUpCode } from "../people/set-up.ts";
import type { Services } from "../services.ts";
import { bearerToken, clientAddressOf, requireSession } from "./credentials.ts";

/** Health checks and screens that wait for a sign-in poll these routes. */
const NOT_RATE_LIMITED = ["GET /health", "POST /session/issuer/finish"];

/** A program may read, and send the commands that its token names. Every other route is refused by default. */
function asProgram(session: Session, allowed: string[], route: string, http: Context): Session {
  if (route.startsWith("GET ") || route === "POST /sync/ticket") return session;
  const asked = route === COMMAND_ROUTE && http.req.param("name");
  const command = PROGRAM_COMMANDS.find(({ name }) => name === asked && allowed.includes(name));
  if (command) return { ...session, who: { ...session.who, granted: ["watch", command.permission] } };
  const andSend = allowed.length > 0 ? `, and send ${allowed.join(", ")}` : "";
  throw forbidden("not-allowed", `This token may only read${andSend}.`);
}

/** Every request passes here before its body is read. */
export class AccessGuard {
  private readonly users = new RateLimit(SIGN_IN_LIMITS.requests.ofUser);
  private readonly signIns = new RateLimit(SIGN_IN_LIMITS.requests.toSignIn);

  constructor(readonly services: Services) {}

  async authorize(route: string, access: Access, http: Context): Promise<Session | undefined> {
    if (access === "open" || access === "set-up") {
      if (!NOT_RATE_LIMITED.includes(route)) this.signIns.take(clientAddressOf(http));
      if (access === "set-up") await requireSetUpCode(this.services, bearerToken(http));
      return undefined;
    }
    const session = await requireSession(this.services, http);
    this.users.take(session.who.user);
    requirePermission(session.who, access);
    const { program } = session.account;
    return program ? asProgram(session, program.commands, route, http) : session;
  }
}
