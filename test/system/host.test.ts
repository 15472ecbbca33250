import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { startHost } from "#infra/local/host.ts";
import { startRailway } from "#test/support/railway.ts";

test("instances take calls in turn, and each sees what the others wrote", async () => {
  const callers = [];
  let made = 0;
  const wrapPlatform = (platform) => {
    const instance = made++;
    return { ...platform, clock: () => callers.push(instance) && platform.clock() };
  };
  const railway = await startRailway({ instances: 3, wrapPlatform });
  onTestFinished(railway.close);
  const controller = await railway.as("tc1");
  await controller.must("midland", "sign-on", { desk: "midland", areas: ["midland-east"] });

  const answeredBy = [];
  for (let call = 0; call < 3; call++) {
    const { areas } = await controller.state("midland");
    expect(areas.find(({ id }) => id === "midland-east").holder.user).toBe("tc1");
    answeredBy.push(callers.at(-1));
  }
  expect(answeredBy).toEqual([1, 2, 0]);
});

test("a start that finds its port or its folder taken says so, holds nothing, and harms nobody", async () => {
  const running = await startRailway({ seed: false });
  const dataDir = await mkdtemp(join(tmpdir(), "plotline-"));
  onTestFinished(() => Promise.all([running.close(), rm(dataDir, { recursive: true })]));

  const port = Number(new URL(running.url).port);
  await expect(startHost({ dataDir, port })).rejects.toThrow(`Port ${port} is already in use`);
  await expect(startHost({ dataDir: running.dataDir, port: 0 })).rejects.toThrow("is in use by another Plotline");

  await (await startHost({ dataDir, port: 0 })).close();
  expect((await running.stranger.get("/api/health")).status).toBe(200);
});
