import { X509Certificate } from "node:crypto";
import { once } from "node:events";
import { existsSync, readFileSync } from "node:fs";
import { createSecureContext } from "node:tls";
import { fileURLToPath } from "node:url";
import { type Command, InvalidArgumentError } from "commander";
import { setUpLink } from "#functions/people/set-up.ts";
import type { Services } from "#functions/services.ts";
import { isLoopback } from "#infra/local/gateway.ts";
import { type HostOptions, startHost } from "#infra/local/host.ts";
import { HostError } from "#infra/local/host-error.ts";
import { playRecentPast, runStandIns } from "./demo/day.ts";
import { DEMO_PASSWORD } from "./demo/people.ts";
import { seedDemo } from "./demo/seed.ts";
import { DEFAULT_DATA } from "./in-data-folder.ts";

interface ServeOptions {
  port: number;
  host: string;
  data: string;
  demo?: true;
  empty?: true;
  cert?: string;
  key?: string;
  publicUrl?: URL;
}

function portNumber(text: string): number {
  if (/^\d{1,5}$/.test(text) && Number(text) < 65_536) return Number(text);
  throw new InvalidArgumentError("A port is a number from 0 to 65535.");
}

function httpsAddress(text: string): URL {
  const url = URL.canParse(text) ? new URL(text) : undefined;
  if (url?.protocol === "https:" && url.href === `${url.origin}/`) return url;
  throw new InvalidArgumentError("Give an https:// address with no path, such as https://plotline.example.");
}

type PublicAddress = Pick<HostOptions, "publicUrl" | "tls">;

function withCertificate(certFile: string, keyFile: string, publicUrl?: URL): PublicAddress {
  const tls = { cert: readFileSync(certFile), key: readFileSync(keyFile) };
  try {
    createSecureContext(tls);
    const { subjectAltName = "" } = new X509Certificate(tls.cert);
    const named = /(?:DNS|IP Address):([a-z\d][a-z\d.-]*)(?:,|$)/i.exec(subjectAltName);
    return { publicUrl: publicUrl ?? new URL(`https://${named?.[1] ?? "localhost"}`), tls };
  } catch (cause) {
    throw new HostError(`${certFile} and ${keyFile} are not a PEM certificate and its unencrypted key.`, { cause });
  }
}

/** Passwords and sign-ins never cross a network in the clear. */
function publicAddress({ host, cert, key, publicUrl }: ServeOptions): PublicAddress {
  if (cert && key) return withCertificate(cert, key, publicUrl);
  if (cert || key) throw new HostError("--cert and --key go together.");
  if (publicUrl || isLoopback(host)) return { publicUrl };
  throw new HostError(
    `Beyond loopback Plotline needs HTTPS. To listen on ${host}, give --cert and --key, or --public-url if a proxy that you trust adds TLS.`,
  );
}

/** The build puts the page beside the bundled command. */
function pageDir(): string | undefined {
  const dir = process.env.PLOTLINE_PAGE_DIR ?? fileURLToPath(new URL("web", import.meta.url));
  return existsSync(dir) ? dir : undefined;
}

const notForDemo = (address: string) =>
  `The demo accounts' password is published, so they run only on loopback, not on ${address}.`;

async function serve(options: ServeOptions): Promise<void> {
  const { port, host: address, data, demo, empty } = options;
  const exposedAt = isLoopback(address) ? options.publicUrl?.host : address;
  if (empty && !demo) throw new HostError("--empty goes with --demo.");
  if (demo && exposedAt) throw new HostError(notForDemo(exposedAt));
  async function prepare(services: Services): Promise<void> {
    if (exposedAt && (await services.accounts.areDemo())) throw new HostError(notForDemo(exposedAt));
    if (demo) await seedDemo(services, { timetable: !empty });
    if (demo && !empty) await playRecentPast(services);
  }
  const served = publicAddress(options);
  const host = await startHost({ dataDir: data, port, host: address, ...served, pageDir: pageDir(), prepare });
  const stopping = new AbortController();
  // `on`, not `once`: npm passes Ctrl-C on a second time, which would end the process before its store was closed.
  for (const signal of ["SIGINT", "SIGTERM"]) process.on(signal, () => stopping.abort());
  const stopped = once(stopping.signal, "abort");
  try {
    const { services } = host;
    const link = await setUpLink(services, options.publicUrl?.href ?? host.url);
    console.log(`Plotline is running at ${host.url}`);
    if (link) console.log(`There are no accounts yet. Make the first administrator with this one-use link:\n${link}`);
    if (demo) console.log(`Sign in as tc1 with the password ${DEMO_PASSWORD}.`);
    await (demo && !empty ? runStandIns(services, stopping.signal) : stopped);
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
    .option("--data <folder>", "where the record is kept", DEFAULT_DATA)
    .option("--cert <file>", "serve HTTPS with this PEM certificate, followed by its chain")
    .option("--key <file>", "the certificate's private key")
    .option("--public-url <address>", "the https:// address of a trusted proxy in front of Plotline", httpsAddress)
    .option("--demo", "add the sample network, demo accounts and a day in progress")
    .option("--empty", "with --demo: no traffic, and nobody signed on")
    .action(serve);
}
