declare module "dynalite" {
  import type { Server } from "node:http";
  export default function dynalite(options: { path: string; createTableMs: number }): Server;
}

declare module "dynalite/db/index.js" {
  type Write = (...parameters: unknown[]) => Promise<void>;
  export interface Store {
    db: { open(): Promise<void> } & Record<"_put" | "_del" | "_batch", Write>;
    tableDb: { del(table: string, done: (error?: Error) => void): void };
  }
  const stores: { create(options: object): Store };
  export default stores;
}
