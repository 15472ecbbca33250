// Caches the page itself, so that it reloads with no server. Sheets and answers are cached by the page, for one user.
import { type PrecacheEntry, Serwist } from "serwist";

declare const self: { __SW_MANIFEST: PrecacheEntry[] };

const TIMEOUT_MS = 4000;
/** The cached copy has a URL of its own, so that the page's check for a new release still reaches the server. */
const OFFLINE_PAGE = "/index.html?offline";

const worker = new Serwist({
  precacheEntries: self.__SW_MANIFEST.map((file) =>
    file.url === "index.html" ? { ...file, url: OFFLINE_PAGE } : file,
  ),
  precacheOptions: { cacheName: "plotline-page", matchOptions: { ignoreVary: true } },
  skipWaiting: true,
  clientsClaim: true,
});

// The server's page comes first, so that a reload always brings a new release.
worker.registerCapture(
  ({ request, url }) => request.mode === "navigate" && !/^\/(api|files)\//.test(url.pathname),
  async ({ url }) => {
    const response = await fetch(url, { signal: AbortSignal.timeout(TIMEOUT_MS) }).catch(() => Response.error());
    return response.ok ? response : ((await worker.matchPrecache(OFFLINE_PAGE)) ?? response);
  },
);
worker.addEventListeners();
