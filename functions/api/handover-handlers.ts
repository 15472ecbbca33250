import { invalid } from "#shared/base/refusal.ts";
import { codeOf } from "#shared/handover/packs/pack.ts";
import { receiveHandover } from "#shared/handover/receive-handover.ts";
import { idOfEntry } from "#shared/model/command.ts";
import type { HANDOVER_ROUTES } from "#shared/wire/api/handover-routes.ts";
import { sessionIdOf } from "../accounts/sessions.ts";
import { announceSignOut } from "../broadcast/announce.ts";
import { executeCommand } from "../commands/execute-command.ts";
import { sealedPack, signerOf } from "../handover/releases.ts";
import type { Services } from "../services.ts";
import { cookieToken, setSessionCookie } from "./credentials.ts";
import type { Handlers } from "./mount.ts";

const ownCode = async (services: Services) => codeOf((await services.installation()).publicKey);

export const handoverHandlers: Handlers<typeof HANDOVER_ROUTES> = {
  "GET /installation-code": async ({ services }) => ({ code: await ownCode(services) }),
  async "POST /diagrams/{diagram}/secondary-handovers"({ services, params: { diagram }, key, body: sent, session }) {
    const { who, people } = session;
    const body = { ...sent, here: await ownCode(services), signedBy: sent.pack && signerOf(sent.pack) };
    const entry = await executeCommand(services, { diagram, command: receiveHandover, body, key, who, people });
    return { entry: entry.n, id: idOfEntry(diagram, entry.n) };
  },
  "GET /diagrams/{diagram}/releases/{release}/pack": ({ services, params, session }) =>
    sealedPack(services, params.diagram, params.release, session.who.user),
  async "POST /session/screen"({ services, http, session }) {
    const token = http.req.header("authorization")?.split(" ").at(-1);
    if (!token) throw invalid("no-token", "Send the incoming controller's token as a bearer token.");
    const former = await cookieToken(services, http);
    if (former && sessionIdOf(former) !== session.id) {
      await services.sessions.close(sessionIdOf(former));
      await announceSignOut(services, sessionIdOf(former));
    }
    await setSessionCookie(services, http, token);
  },
};
