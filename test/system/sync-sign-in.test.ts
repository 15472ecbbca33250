import { once } from "node:events";
import { describe, expect, test } from "vitest";
import WebSocket from "ws";
import { sessionIdOf } from "#functions/accounts/sessions.ts";
import { announceNotice } from "#functions/broadcast/announce.ts";
import { issueTicket } from "#functions/sync/tickets.ts";
import { SIGN_IN_LIMITS } from "#shared/base/limits/sign-in.ts";
import { WIRE_LIMITS } from "#shared/base/limits/wire.ts";
import { PLOTLINE } from "#shared/ledger/entry.ts";
import { openBareSocket, soon } from "../support/screen.ts";
import { loadPencil } from "../support/stored-pencil.ts";
import { startSyncRailway, TODAY } from "./sync-railway.ts";

describe("sockets and sign-ins", () => {
  test("a socket needs a ticket that is real, unused and recent", async () => {
    const railway = await startSyncRailway();
    const { url, token } = await railway.signIn("tc1");
    const { address: used } = await openBareSocket({ url, token });
    const old = await issueTicket(railway.services, await railway.services.sessions.check(sessionIdOf(token)));
    const refusalOf = async (address) => (await once(new WebSocket(address), "error"))[0].message;
    const [bare] = used.split("?");
    for (const address of [bare, `${bare}?ticket=${token}`, used]) expect(await refusalOf(address)).toMatch(/401/);
    railway.pass(WIRE_LIMITS.ticketLastsMs);
    expect(await refusalOf(`${bare}?ticket=${old}`)).toMatch(/401/);
  });

  test("Y2: pencil drawn offline outlives a sign-in that expires, and is sent after signing in again", async () => {
    const railway = await startSyncRailway();
    const screen = await railway.screen("tc1");
    const pencil = await screen.pencil("midland", TODAY);
    await screen.goOffline();
    pencil.doc.getMap("notes").set("a", "cross at Cass");
    railway.pass(SIGN_IN_LIMITS.sessionLastsMs);
    screen.comeBack();
    await screen.becomes("signed-out");
    expect(screen.connection.unsaved.value).toBe(1);

    Object.assign(screen, await railway.signIn("tc1")).connection.resume();
    await screen.saved();
    await screen.becomes("live");
    expect((await loadPencil(railway.services, "midland", TODAY)).getMap("notes").get("a")).toBe("cross at Cass");
  });

  const revocations = {
    "is disabled": ({ services }) =>
      services.accounts.save({ user: "tc2", name: "Controller 2", roles: ["controller"], disabled: true }, PLOTLINE),
    "signs out": (_, { url, token }) =>
      fetch(`${url}/api/session`, { method: "DELETE", headers: { authorization: `Bearer ${token}` } }),
  };

  test.each(Object.keys(revocations))("Y2: once a user %s, even a silent socket gets nothing more", async (how) => {
    const railway = await startSyncRailway();
    const signIn = await railway.signIn("tc2");
    const socket = await openBareSocket(signIn);
    const room = { kind: "pencil", diagram: "midland", day: TODAY };
    const sync = { type: "sync", room, id: 1, vector: Uint8Array.of(0) };
    await socket.ask(sync);
    await revocations[how](railway, signIn);

    const [author, witness] = [await railway.screen("tc1"), await railway.screen("tc1")];
    const [drawn, seen] = [await author.pencil("midland", TODAY), await witness.pencil("midland", TODAY)];
    drawn.doc.getMap("notes").set("a", "cross at Cass");
    await railway.report();
    await announceNotice(railway.services, { topic: "desks" });
    await soon(() => seen.doc.getMap("notes").size).toBe(1);
    expect(await socket.ask(sync)).toEqual({ type: "expired" });
    expect(socket.received.filter(({ type }) => type !== "expired")).toMatchObject([{ type: "synced" }]);
  });

  test("Y2: a screen whose sign-in ends while it is connected says so, and stops trying", async () => {
    const railway = await startSyncRailway();
    const screen = await railway.screen("tc1");
    railway.pass(SIGN_IN_LIMITS.sessionLastsMs);
    screen.pass(4000);
    await screen.becomes("signed-out");
    expect(screen.sockets).toHaveLength(1);
  });
});
