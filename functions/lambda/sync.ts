import { Services } from "../services.ts";
import { createSyncHandler, type SyncEvent } from "../sync/handler.ts";
import { awsPlatform, withRequestId } from "./aws-platform.ts";
import { requireEnv } from "./environment.ts";

const sync = createSyncHandler(new Services(awsPlatform()));
const ownOrigin = requireEnv("PLOTLINE_URL");

/** API Gateway lets any page open a socket, and passes headers on in whatever case they came. */
export const handler = withRequestId(async (event: SyncEvent & { headers?: Record<string, string> }) => {
  const origin = new Headers(event.headers).get("origin");
  return origin === null || origin === ownOrigin ? sync(event) : { statusCode: 403 };
});
