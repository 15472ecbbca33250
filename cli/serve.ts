import { once } from "node:events";
import { existsSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { type Command, InvalidArgumentError } from "commander";
import { HostError, isLoopback, startHost } from "#infra/local/host.ts";
import { keepRunning, playThePast } from "./demo/day.ts";
import { DEMO_PASSWORD } from "./demo/people.ts";
import { seedDemo } from "./demo/seed.ts";

interface ServeOptions {
  port: number;
  host: string;
  data: string;
  demo?: true;
  empty?: true;
}

function portNumber(text: string): number {
  if (/^\d{1,5}$/.test(text) && Number(text) < 65_536) return Number(text);
  throw new InvalidArgumentError("A port is a number from 0 to 65535.");
}

/** The build puts the page beside the bundled command. */
function pageDir(): string | undefined {
  const dir = process.env.PLOTLINE_PAGE_DIR ?? fileURLToPath(new URL("web", import.meta.url));
  return existsSync(dir) ? dir : undefined;
}

const notForDemo = (address: string) =>
  `The demo accounts' password is published, so they run only on loopback, not on ${address}.`;

async function serve({ port, host: address, data, demo, empty }: ServeOptions): Promise<void> {
  if (empty && !demo) throw new HostError("--empty goes with --demo.");
  if (demo && !isLoopback(address)) throw new HostError(notForDemo(address));
  const host = await startHost({ dataDir: data, port, host: address, pageDir: pageDir() });
  const stopping = new AbortController();
  for (const signal of ["SIGINT", "SIGTERM"]) process.once(signal, () => stopping.abort());
  const stopped = once(stopping.signal, "abort");
  try {
    const { services } = host;
    if (!isLoopback(address) && (await services.accounts.areDemo())) throw new HostError(notForDemo(address));
    if (demo) await seedDemo(services, { timetable: !empty });
    if (demo && !empty) await playThePast(services);
    console.log(`Plotline is running at ${host.url}`);
    if (demo) console.log(`Sign in as tc1 with the password ${DEMO_PASSWORD}.`);
    await (demo && !empty ? keepRunning(services, stopping.signal) : stopped);
  } finally {
    await host.close();
  }
}

export function addServeCommand(program: Command): void {
  program
    .command("serve")
    .description("run Plotline on this machine")
    .option("--port <number>", "0 takes any free port", portNumber, 7420)
    .option("--host <address>", "the address to listen on", "127.0.0.1")
    .option("--data <folder>", "where the record is kept", "plotline-data")
    .option("--demo", "add the sample network, demo accounts and a day in progress")
    .option("--empty", "with --demo: no traffic, and nobody signed on")
    .action(serve);
}
