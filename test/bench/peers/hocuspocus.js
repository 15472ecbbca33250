// Hocuspocus at its default save interval, keeping its one document in the file that it is given.
import { existsSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { Hocuspocus } from "@hocuspocus/server";
import { applyUpdate, encodeStateAsUpdate } from "yjs";
import { listen } from "./listen.js";

const [file] = process.argv.slice(2);
const hocuspocus = new Hocuspocus({
  async onLoadDocument({ document }) {
    if (existsSync(file)) applyUpdate(document, readFileSync(file));
  },
  async onStoreDocument({ document }) {
    writeFileSync(`${file}.new`, encodeStateAsUpdate(document), { flush: true });
    renameSync(`${file}.new`, file);
  },
});
listen((socket, request) => hocuspocus.handleConnection(socket, request));
