// `npm run synth`
import { rmSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { readSettings } from "./settings.ts";
import { synthesise } from "./synthesise.ts";

const outdir = fileURLToPath(new URL("../../cdk.out", import.meta.url));
const pageDir = fileURLToPath(new URL("../../dist/web", import.meta.url));

try {
  rmSync(outdir, { recursive: true, force: true });
  const { stacks } = synthesise(readSettings(process.env), { outdir, pageDir });
  for (const { templateFullPath } of stacks) console.log(templateFullPath);
} catch (error) {
  // Nothing that failed a check is left to be deployed.
  rmSync(outdir, { recursive: true, force: true });
  console.error(error instanceof Error ? error.message : error);
  process.exitCode = 1;
}
