import { expect, test } from "vitest";
import { nodesOf, sourceOf } from "./source.ts";

test("a name is exported once, so that it has one meaning", () => {
  const files = new Map();
  for (const [path, text] of Object.entries(
    sourceOf("shared", "client", "web", "networks", "functions", "infra", "cli"),
  ))
    for (const { type, declaration, parent } of nodesOf(path, text))
      if (type === "ExportNamedDeclaration" && declaration && parent.type === "Program")
        for (const { id } of declaration.declarations ?? [declaration])
          if (id.name) files.set(id.name, new Set(files.get(id.name)).add(path));

  const repeated = [...files].filter(([, paths]) => paths.size > 1);
  // Lambda looks for this name in each entry point.
  expect(Object.fromEntries(repeated)).toEqual({ handler: expect.anything() });
});
