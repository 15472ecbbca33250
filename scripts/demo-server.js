import { spawn } from "node:child_process";
import { createInterface } from "node:readline";

/** Starts `plotline serve --demo` on a free port. `url` resolves once it is listening. */
export function startDemo(cli, flags, options) {
  const args = [cli, "serve", "--demo", "--port", "0", ...flags];
  const server = spawn(process.execPath, args, { stdio: ["ignore", "pipe", "inherit"], ...options });
  const url = new Promise((resolve, reject) => {
    createInterface(server.stdout).on("line", (line) => line.includes("http://") && resolve(/http\S+/.exec(line)[0]));
    server.on("exit", () => reject(new Error("The server ended before it printed its address.")));
  });
  return { server, url };
}
