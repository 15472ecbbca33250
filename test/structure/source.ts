import { readdirSync, readFileSync } from "node:fs";
import { join, sep } from "node:path";
import { parseSync } from "vite";

const ROOT = join(import.meta.dirname, "../..");

/** `{ path: text }` of the TypeScript in some folders, without their tests. */
export const sourceOf = (...folders) =>
  Object.fromEntries(
    folders
      .flatMap((folder) => readdirSync(join(ROOT, folder), { recursive: true }).map((name) => join(folder, name)))
      .filter((path) => /(?<!\.test)\.tsx?$/.test(path))
      .map((path) => [path.replaceAll(sep, "/"), readFileSync(join(ROOT, path), "utf8")]),
  );

/** Every node of a file's syntax tree, each with its `parent`. */
export function nodesOf(path, text) {
  const nodes = [];
  function visit(value, parent) {
    if (typeof value !== "object" || !value) return;
    const children = Object.values(value);
    if (value.type) nodes.push(Object.assign(value, { parent }));
    for (const child of children) visit(child, value.type ? value : parent);
  }
  visit(parseSync(path, text).program);
  return nodes;
}
