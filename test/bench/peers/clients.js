// Each peer's own client. Both give the map that is edited.
import { HocuspocusProvider, HocuspocusProviderWebsocket } from "@hocuspocus/provider";
import WebSocket from "ws";
import { WebsocketProvider } from "y-websocket";
import { Doc } from "yjs";

export async function joinRelay({ atEnd }, url) {
  const doc = new Doc();
  const provider = new WebsocketProvider(url, "sheet", doc, { WebSocketPolyfill: WebSocket, disableBc: true });
  process.off("exit", provider._exitHandler);
  atEnd(() => [provider.destroy(), doc.destroy()]);
  await new Promise((resolve) => provider.once("sync", resolve));
  return doc.getMap("holds");
}

export async function joinHocuspocus({ atEnd }, url) {
  const websocketProvider = new HocuspocusProviderWebsocket({ url, WebSocketPolyfill: WebSocket });
  const provider = new HocuspocusProvider({ name: "sheet", websocketProvider });
  atEnd(() => [provider.destroy(), websocketProvider.destroy()]);
  provider.attach();
  await new Promise((resolve) => provider.on("synced", resolve));
  return { holds: provider.document.getMap("holds"), acknowledged: () => !provider.hasUnsyncedChanges };
}
