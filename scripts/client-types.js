// The declarations of `plotline/client`.
import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, posix } from "node:path";
import { ROOT, runStep } from "./checkout.js";

/** A command's body is what its own schema takes, so the two cannot drift apart. */
async function commandBodies() {
  const [{ tsImport }, { compile }] = await Promise.all([import("tsx/esm/api"), import("json-schema-to-typescript")]);
  const { COMMANDS } = await tsImport("../shared/record/diagram-book.ts", import.meta.url);
  const commands = [...COMMANDS.values()].filter(({ internal }) => !internal);
  const schemaOf = ({ body, summary }) => ({
    ...body.toJSONSchema({ io: "input", target: "draft-7" }),
    description: summary,
  });
  const properties = Object.fromEntries(commands.map((command) => [command.name, schemaOf(command)]));
  return compile({ type: "object", properties, required: Object.keys(properties) }, "CommandBodies", {
    additionalProperties: false,
    ignoreMinAndMaxItems: true,
    bannerComment: "",
  });
}

/** Copies a declaration and all that it imports. "#shared/..." names sources that the package lacks, so it is made relative. */
function copyWithImports(file, from, to) {
  if (existsSync(join(to, file))) return;
  const imported = [];
  const text = readFileSync(join(from, file), "utf8").replace(/(from |import\()"([#.][^"]*)\.ts"/g, (_, lead, path) => {
    const target = path.startsWith("#") ? path.slice(1) : posix.join(posix.dirname(file), path);
    imported.push(`${target}.d.ts`);
    return `${lead}"./${posix.relative(posix.dirname(file), target)}.js"`;
  });
  mkdirSync(dirname(join(to, file)), { recursive: true });
  writeFileSync(join(to, file), text);
  for (const each of imported) copyWithImports(each, from, to);
}

export async function writeClientTypes(dir) {
  const emitted = mkdtempSync(join(tmpdir(), "plotline-types-"));
  try {
    const tsc = join(ROOT, "node_modules", "typescript", "bin", "tsc");
    runStep("Declaring the client's types", process.execPath, [tsc, "--project", "client", "--outDir", emitted]);
    writeFileSync(join(emitted, "client", "bodies.d.ts"), await commandBodies());
    rmSync(dir, { recursive: true, force: true });
    copyWithImports("client/index.d.ts", emitted, dir);
  } finally {
    rmSync(emitted, { recursive: true, force: true });
  }
}
