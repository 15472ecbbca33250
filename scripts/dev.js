// `npm run dev`: the page, reloaded as it is edited, in front of a demo server with data of its own.
import { join } from "node:path";
import { ROOT, scratchFolder } from "./checkout.js";
import { startDemo } from "./demo-server.js";
import { buildCli, CLI_FILE } from "./outputs.js";
import { setUp } from "./set-up.js";

await setUp(buildCli);
const demo = startDemo(CLI_FILE, ["--data", scratchFolder("dev")]);
process.on("exit", () => demo.server.kill("SIGKILL"));
for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) process.on(signal, () => process.exit());
demo.server.on("exit", () => process.exit(1));

const { createServer } = await import("vite");
const proxy = { "^/(api/|files/|sync\\b)": { target: await demo.url, ws: true } };
const page = await createServer({ configFile: join(ROOT, "web/vite.config.ts"), server: { host: "127.0.0.1", proxy } });
(await page.listen()).printUrls();
console.log("Sign in as tc1 with the password plotline-demo.");
