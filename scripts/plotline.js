// The `plotline` command in a checkout. It runs in this process, so that signals reach it.
import { pathToFileURL } from "node:url";
import { buildCli, buildPage, CLI_FILE } from "./outputs.js";
import { setUp } from "./set-up.js";

await setUp(buildCli, ...(process.argv.includes("serve") ? [buildPage] : []));

// npm runs scripts from the project's root. Paths in the arguments mean what they meant where they were typed.
const { INIT_CWD, npm_lifecycle_event } = process.env;
if (INIT_CWD && ["start", "plotline"].includes(npm_lifecycle_event)) process.chdir(INIT_CWD);

process.setSourceMapsEnabled(true);
await import(pathToFileURL(CLI_FILE));
