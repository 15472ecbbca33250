// Keeps the page itself, so that it reloads with no server. Sheets and answers are kept by the page, for one user.

/** Written in by the build. The names hold their content's hashes, so each release's worker differs. */
declare const PAGE_FILES: string[];

interface WorkerEvent extends Event {
  request: Request;
  waitUntil(work: Promise<unknown>): void;
  respondWith(response: Promise<Response>): void;
}

const worker = self as unknown as {
  skipWaiting(): Promise<void>;
  clients: { claim(): Promise<void> };
  addEventListener(type: "install" | "activate" | "fetch", listener: (event: WorkerEvent) => void): void;
};

const CACHE = "plotline-page";
const PATIENCE_MS = 4000;
const files = ["/", ...PAGE_FILES];

worker.addEventListener("install", (event) =>
  event.waitUntil(caches.open(CACHE).then((cache) => cache.addAll(files).then(() => worker.skipWaiting()))),
);

async function dropOlderReleases(): Promise<void> {
  const cache = await caches.open(CACHE);
  for (const request of await cache.keys())
    if (!files.includes(new URL(request.url).pathname)) await cache.delete(request);
  await worker.clients.claim();
}

worker.addEventListener("activate", (event) => event.waitUntil(dropOlderReleases()));

const keptCopy = (path: string) => caches.match(path, { cacheName: CACHE, ignoreVary: true });

/** The server's page comes first, so that a reload always brings a new release. */
async function page(request: Request): Promise<Response> {
  const response = await fetch(request.url, { signal: AbortSignal.timeout(PATIENCE_MS) }).catch(() => Response.error());
  return response.ok ? response : ((await keptCopy("/")) ?? response);
}

worker.addEventListener("fetch", (event) => {
  const { request } = event;
  const { pathname } = new URL(request.url);
  if (/^\/(api|files)\//.test(pathname)) return;
  if (request.mode === "navigate") event.respondWith(page(request));
  else if (files.includes(pathname)) event.respondWith(keptCopy(pathname).then((copy) => copy ?? fetch(request)));
});
