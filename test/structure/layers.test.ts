import { posix } from "node:path";
import { describe, expect, test } from "vitest";
import { nodesOf, sourceOf } from "./source.ts";

/**
 * The picture in docs/architecture.md. A folder imports only from the folders that it `uses`, and each of its `layers`
 * only from those before it. Types count.
 */
const FOLDERS = {
  shared: { layers: "base network ledger model planning drawing subjects handover railway history print import wire" },
  client: { uses: "shared" },
  web: { uses: "shared client", layers: "ui live sheet workplace features app" },
  networks: { uses: "shared" },
  functions: { uses: "shared" },
  infra: { uses: "shared functions" },
  cli: { uses: "shared functions infra networks" },
};

const words = (text = "") => text.split(" ");

/** Every import of one of the project's files by another. An `import type` is not there at run time. */
const importsIn = (source) =>
  Object.entries(source).flatMap(([from, text]) =>
    nodesOf(from, text).flatMap(({ type, source: named, importKind, exportKind }) => {
      const path = /Import|Export/.test(type) && named?.value;
      if (!/^[#.].*\.tsx?$/.test(path)) return [];
      const to = path.startsWith("#") ? path.slice(1) : posix.join(posix.dirname(from), path);
      return { from, to, atRunTime: type !== "TSImportType" && (importKind ?? exportKind) !== "type" };
    }),
  );

function goesTheWrongWay({ from, to }) {
  const [own, other] = [from.split("/"), to.split("/")];
  const { uses, layers } = FOLDERS[own[0]];
  if (own[0] !== other[0]) return !words(uses).includes(other[0]);
  // A file beside the layers, such as web/main.tsx, comes after them all. A folder must be listed.
  const rank = (path) => (path.length === 2 ? Infinity : words(layers).indexOf(path[1]));
  return !!layers && (rank(other) < 0 || rank(own) < rank(other));
}

/** Each circle in a graph, as the imports that close it. */
function circlesIn(imports, nodeOf) {
  const edges = new Map();
  for (const one of imports) {
    const [from, to] = nodeOf(one);
    if (from !== to) edges.set(from, (edges.get(from) ?? new Map()).set(to, `${one.from} -> ${one.to}`));
  }
  const circles = [];
  const done = new Set();
  function walk(node, trail) {
    const start = trail.findIndex((step) => step.node === node);
    if (start >= 0) circles.push(trail.slice(start).map(({ by }) => by));
    if (start >= 0 || done.has(node)) return;
    for (const [next, by] of edges.get(node) ?? []) walk(next, [...trail, { node, by }]);
    done.add(node);
  }
  for (const node of edges.keys()) walk(node, []);
  return circles;
}

/** The two folders, side by side, that an import runs between. A folder's own files count as one more beside them. */
function siblingFolders({ from, to }) {
  const [own, other] = [from, to].map((path) => [...path.split("/").slice(0, -1), "*"]);
  const depth = own.findIndex((name, index) => name !== other[index]) + 1;
  return [own, other].map((path) => path.slice(0, depth).join("/"));
}

const faultsIn = (imports) => ({
  wrongWay: imports.filter(goesTheWrongWay).map(({ from, to }) => `${from} -> ${to}`),
  folderCircles: circlesIn(imports, siblingFolders),
  fileCircles: circlesIn(
    imports.filter(({ atRunTime }) => atRunTime),
    ({ from, to }) => [from, to],
  ),
});

test("imports follow the layers, with no circle between folders, and none between files at run time", () => {
  const imports = importsIn(sourceOf(...Object.keys(FOLDERS)));
  expect(imports.length).toBeGreaterThan(1000);
  expect(faultsIn(imports)).toEqual({ wrongWay: [], folderCircles: [], fileCircles: [] });
});

describe("the check notices", () => {
  const found = (source) =>
    Object.entries(faultsIn(importsIn(source))).flatMap(([kind, faults]) => (faults.length > 0 ? kind : []));

  test.each([
    ["a type from a later layer", "shared/model/a.ts", 'import type { B } from "#shared/drawing/b.ts";'],
    ["a type named in passing", "shared/model/a.ts", 'type A = import("../drawing/b.ts").B;'],
    ["a lazy import", "web/ui/a.ts", 'const b = () => import("#web/app/b.ts");'],
    ["a re-export from a folder that it may not use", "client/a.ts", 'export { b } from "#web/live/b.ts";'],
    ["a layer that is not listed", "shared/wire/a.ts", 'import "../extras/b.ts";'],
  ])("%s", (_, path, text) => expect(found({ [path]: text })).toEqual(["wrongWay"]));

  test.each([
    ["two subjects", "shared/subjects/one/a.ts", "shared/subjects/two/b.ts"],
    ["a folder and one inside it", "functions/a.ts", "functions/store/b.ts"],
  ])("a circle of types between %s", (_, a, b) => {
    const source = { [a]: `import type { B } from "#${b}";`, [b]: `import type { A } from "#${a}";` };
    expect(found(source)).toEqual(["folderCircles"]);
  });

  test("a circle between files", () => {
    expect(found({ "cli/a.ts": 'import "./b.ts";', "cli/b.ts": 'import "./a.ts";' })).toEqual(["fileCircles"]);
  });
});
