declare module "dynalite" {
  import type { Server } from "node:http";
  export default function dynalite(options: { path: string; createTableMs: number }): Server;
}

declare module "dynalite/db/index.js" {
  type Method = (...parameters: unknown[]) => unknown;
  export interface Store {
    db: { open(): Promise<void>; iterator(range: object): AsyncIterable<[string, string]> } & Record<
      "_put" | "_del" | "_batch" | "_get" | "_getSync",
      Method
    > &
      Record<"keys" | "values", (range: object) => { close(): Promise<void> }>;
    tableDb: { del(table: string, done: (error?: Error) => void): void };
  }
  const stores: { create(options: object): Store; hashPrefix(key: string, type: "S"): string };
  export default stores;
}
