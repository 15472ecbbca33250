import { spawn } from "node:child_process";
import { once } from "node:events";
import type { Bench } from "./row.ts";

/** A Node program that prints the address it listens on. It is killed when the row ends, if not before. */
export async function startChild({ atEnd }: Bench, args: string[], env = {}) {
  const child = spawn(process.execPath, args, {
    env: { ...process.env, AWS_EC2_METADATA_DISABLED: "true", ...env },
    stdio: ["ignore", "pipe", "inherit", "ipc"],
  });
  const ended = once(child, "exit");
  const end = (signal) => {
    child.kill(signal);
    return ended;
  };
  atEnd(() => end("SIGKILL"));
  const url = await new Promise((resolve, reject) => {
    child.stdout.on("data", (text) => {
      const [address] = /\w+:\/\/127\.0\.0\.1:\d+/.exec(text) ?? [];
      if (address) resolve(address);
    });
    ended.then(() => reject(new Error("A server ended before it listened")), reject);
  });
  return { url, child, end };
}
