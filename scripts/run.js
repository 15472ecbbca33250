// Runs a TypeScript file of the project, such as the CDK app, with the page built for it.
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { ROOT } from "./checkout.js";
import { buildPage } from "./outputs.js";
import { setUp } from "./set-up.js";

await setUp(buildPage);
const { register } = await import("tsx/esm/api");
register();
process.argv.splice(1, 2, join(ROOT, process.argv[2]));
await import(pathToFileURL(process.argv[1]));
