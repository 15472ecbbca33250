import { createApiHandler } from "#functions/api/handler.ts";
import { type OidcSettings, oidcFromEnvironment } from "#functions/people/oidc-settings.ts";
import type { Log, Platform } from "#functions/platform/platform.ts";
import { Services } from "#functions/services.ts";
import { createSyncHandler } from "#functions/sync/handler.ts";
import { SYNC_PATH } from "#shared/base/limits/gateway.ts";
import type { Instant } from "#shared/base/units.ts";
import { startArchiving } from "./archiving.ts";
import { openDataFolder } from "./data-folder.ts";
import { type Gateway, type GatewayOptions, startGateway } from "./gateway.ts";
import { HostError } from "./host-error.ts";

/** Port 0 takes any free one. With no `pageDir`, only the API and sync are served. */
export interface HostOptions extends Omit<GatewayOptions, "api" | "sync" | "files" | "log"> {
  dataDir: string;
  clock?: () => Instant;
  /** The issuer that vouches for people. The environment's, unless given. */
  oidc?: OidcSettings;
  /** How long after the start the archive first runs. */
  archiveAfterMs?: number;
  /** How many function instances take calls in turn. Like separate Lambdas, they share only the store. */
  instances?: number;
  /** Wraps each instance's platform, so that a test can watch it or make it fail. */
  wrapPlatform?(platform: Platform): Platform;
  /** Runs before the port opens, so that nobody meets an installation that is half set up. */
  prepare?(services: Services): Promise<void>;
  log?: Log;
}

function issuerInEnvironment(): OidcSettings | undefined {
  try {
    return oidcFromEnvironment(process.env);
  } catch (cause) {
    throw cause instanceof Error ? new HostError(cause.message, { cause }) : cause;
  }
}

/** All of Plotline in one process, on one port. Writes through the `services` that it returns reach screens too. */
export async function startHost(options: HostOptions) {
  const { dataDir, clock, log, instances = 1, wrapPlatform = (platform) => platform } = options;
  const oidc = options.oidc ?? issuerInEnvironment();
  const folder = await openDataFolder(dataDir, { clock, log });
  let gateway: Gateway | undefined;
  const post: Platform["post"] = async (id, text) => gateway?.post(id, text) ?? "gone";

  function startInstance() {
    const services = new Services(wrapPlatform({ ...folder.platform, post }));
    return {
      services,
      api: createApiHandler(services, { syncUrl: SYNC_PATH, oidc }),
      sync: createSyncHandler(services),
    };
  }

  try {
    const first = startInstance();
    const all = [first, ...Array.from({ length: instances - 1 }, startInstance)];
    let calls = 0;
    const next = () => all[calls++ % all.length] ?? first;
    await options.prepare?.(first.services);
    gateway = await startGateway({
      ...options,
      log: folder.platform.log,
      files: folder.files?.answer,
      api: (event) => next().api(event),
      sync: (event) => next().sync(event),
    });
    const stopArchiving = startArchiving(first.services, dataDir, options.archiveAfterMs);
    const { url, close } = gateway;
    return { url, services: first.services, close: () => stopArchiving().then(close).finally(folder.close) };
  } catch (error) {
    await folder.close();
    throw error;
  }
}
