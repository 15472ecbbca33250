import type { Server } from "node:http";
import { promisify } from "node:util";
import dynalite from "dynalite";
import stores, { type Store } from "dynalite/db/index.js";
import { type DirectCalls, directCalls, partitionWritten } from "./direct-calls.ts";
import { KeptAnswers } from "./kept-answers.ts";
import { offerSnapshots } from "./snapshot.ts";

export interface Engine {
  /** Speaks DynamoDB's protocol, with no authentication. It is not yet listening. */
  server: Server;
  /** The same protocol, for an SDK client in this process. */
  direct: DirectCalls;
  /** Drops a table's definition, which DeleteTable refuses to do for one that is still being created. */
  forgetTable(name: string): Promise<void>;
}

/** dynalite keeps its store to itself, so it is caught as it is made. */
function createWithStore(path: string): { server: Server; store: Store } {
  const { create } = stores;
  let store: Store | undefined;
  stores.create = (options) => (store = create(options));
  try {
    const server = dynalite({ path, createTableMs: 0 });
    if (!store) throw new Error("This version of dynalite cannot be made to flush its writes.");
    return { server, store };
  } finally {
    stores.create = create;
  }
}

/**
 * dynalite ends a query by calling its iterator's `return`, if it has one, and LevelDB's have only `close`. Left open,
 * each one holds memory and old files until the server stops.
 */
function closeIterators(db: Store["db"]): void {
  for (const method of ["keys", "values"] as const) {
    const open = db[method].bind(db);
    db[method] = (range) => {
      const iterator = open(range);
      return Object.assign(iterator, { return: () => iterator.close() });
    };
  }
}

/** dynalite on LevelDB, answering a write only once it is on the disk. Rejects with LEVEL_LOCKED if `path` is in use. */
export async function openEngine(path: string): Promise<Engine> {
  const { server, store } = createWithStore(path);
  const { db } = store;
  const kept = new KeptAnswers();
  for (const method of ["_put", "_del", "_batch"] as const) {
    const write = db[method].bind(db);
    db[method] = (...parameters) =>
      kept.write(partitionWritten(parameters[0]), () =>
        write(...parameters.slice(0, -1), { ...Object(parameters.at(-1)), sync: true }),
      );
  }
  // A read takes less time than a trip to the thread pool, where it could also wait behind flushes and scrypt.
  db._get = async (...parameters) => db._getSync(...parameters);
  closeIterators(db);
  await db.open();
  offerSnapshots(server, store);
  // dynalite throws when a caller goes away in mid-request, which would take the whole server down.
  server.on("request", (request) => request.removeAllListeners("error"));
  // Closing an idle connection could race a write that is just being sent on it.
  server.keepAliveTimeout = 0;
  return { server, direct: directCalls(server, kept), forgetTable: promisify(store.tableDb.del) };
}
