import { createApiHandler } from "#functions/api/handler.ts";
import type { Log, Platform } from "#functions/platform.ts";
import { Services } from "#functions/services.ts";
import { createSyncHandler } from "#functions/sync/handler.ts";
import { SYNC_PATH } from "#shared/limits/gateway.ts";
import type { Instant } from "#shared/time/units.ts";
import { openDataFolder } from "./data-folder.ts";
import { type Gateway, startGateway } from "./gateway.ts";

export { isLoopback } from "./gateway.ts";
export { HostError } from "./host-error.ts";

export interface HostOptions {
  dataDir: string;
  /** 0 takes any free port. */
  port: number;
  /** 127.0.0.1 unless given. */
  host?: string;
  /** The address that people open, when a proxy in front adds TLS and keeps the Host header. */
  publicUrl?: URL;
  clock?: () => Instant;
  /** The built page. Without it only the API and sync are served. */
  pageDir?: string;
  /** How many function instances take calls in turn. Like separate Lambdas, they share only the store. */
  instances?: number;
  /** Stands between each instance and the world, to watch it or to make it fail. */
  wrapPlatform?(platform: Platform): Platform;
  log?: Log;
}

export interface Host {
  url: string;
  /** The first instance. What is written through it reaches screens like anything else. */
  services: Services;
  close(): Promise<void>;
}

/** All of Plotline in one process, on one port. */
export async function startHost(options: HostOptions): Promise<Host> {
  const { dataDir, port, host, clock, pageDir, log, instances = 1, wrapPlatform = (platform) => platform } = options;
  const folder = await openDataFolder(dataDir, { clock, log });
  let gateway: Gateway;

  function startInstance() {
    const services = new Services(wrapPlatform({ ...folder.platform, post: (id, text) => gateway.post(id, text) }));
    return { services, api: createApiHandler(services, { syncUrl: SYNC_PATH }), sync: createSyncHandler(services) };
  }

  try {
    const first = startInstance();
    const all = [first, ...Array.from({ length: instances - 1 }, startInstance)];
    let calls = 0;
    const next = () => all[calls++ % all.length] ?? first;
    gateway = await startGateway({
      port,
      host,
      publicUrl: options.publicUrl,
      pageDir,
      log: folder.platform.log,
      files: folder.files?.answer,
      api: (event) => next().api(event),
      sync: (event) => next().sync(event),
    });
    return { url: gateway.url, services: first.services, close: () => gateway.close().finally(folder.close) };
  } catch (error) {
    await folder.close();
    throw error;
  }
}
