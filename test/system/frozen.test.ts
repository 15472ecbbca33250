import { mkdir, mkdtemp, readdir, readFile, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { gunzipSync } from "node:zlib";
import { unzipSync } from "fflate";
import { afterAll, describe, expect, onTestFinished, test } from "vitest";
import { addBackupCommands } from "#cli/backup.ts";
import { DEMO_PASSWORD } from "#cli/demo/people.ts";
import { addVerifyCommand } from "#cli/verify.ts";
import { startHost } from "#infra/local/host.ts";
import { sampleNetwork } from "#networks/sample/index.ts";
import { readPack } from "#shared/handover/packs/read-pack.ts";
import { entryLines } from "#shared/history/entry-lines.ts";
import { fold, restoreState } from "#shared/ledger/reducer.ts";
import { readPencil } from "#shared/planning/pencil.ts";
import { diagramReducer } from "#shared/railway/commands.ts";
import { commandLineOf } from "../support/command-line.ts";
import { clientOf } from "../support/railway.ts";
import { loadPencil as storedPencil } from "../support/stored-pencil.ts";
import { download } from "../support/uploads.ts";

// Each folder is what one release stored of a demo night, with `as-read.json.gz` holding what that release made of it.
// The installation's key in it has never signed anything else.
const FROZEN = join(import.meta.dirname, "../frozen");
const DIAGRAM = "bay-of-plenty";
const plotline = commandLineOf(addBackupCommands, addVerifyCommand);
const scratch = await mkdtemp(join(tmpdir(), "plotline-frozen-"));
afterAll(() => rm(scratch, { recursive: true }));

describe.each(await readdir(FROZEN))("what was stored in test/frozen/%s", async (release) => {
  const file = (name) => join(FROZEN, release, name);
  const then = JSON.parse(gunzipSync(await readFile(file("as-read.json.gz"))));

  async function unzipped(name) {
    const folder = join(scratch, release, name);
    for (const [path, bytes] of Object.entries(unzipSync(await readFile(file(name))))) {
      await mkdir(dirname(join(folder, path)), { recursive: true });
      await writeFile(join(folder, path), bytes);
    }
    return folder;
  }

  async function restored() {
    const folder = join(scratch, release, "restored");
    expect((await plotline("restore", file("plotline.backup"), "--data", folder)).code).toBe(0);
    return folder;
  }

  test.each([
    ["a data folder", () => unzipped("data-folder.zip")],
    ["a backup", restored],
  ])("%s opens whole, and is worked on", async (_, open) => {
    const { url, services, close } = await startHost({ dataDir: await open(), port: 0, clock: () => then.now });
    onTestFinished(close);
    const signIn = { username: "tc1", password: DEMO_PASSWORD };
    const tc1 = clientOf(() => url, (await clientOf(() => url).request("POST", "/api/session", signIn)).body.token);

    for (const [id, state] of Object.entries(then.states))
      expect((await (await services.diagram(id)).current()).state).toMatchObject(state);
    expect((await tc1.get(`/api/diagrams/${DIAGRAM}/record`)).body).toBe(await readFile(file("record.jsonl"), "utf8"));
    expect((await tc1.get("/api/diagrams/midland/schedule")).body.runs).toMatchObject(then.runs);
    expect((await tc1.get("/api/desks/matters")).body.reallocations).toMatchObject(then.matters);
    expect((await download(tc1, DIAGRAM, then.attachment)).content).toHaveLength(600);
    const { plans, notes, lines } = readPencil([await storedPencil(services, DIAGRAM, then.day)]);
    expect([plans.size, notes.get("n1")?.text, lines.size]).toEqual([1, "Cross here", 1]);

    const [handover] = (await tc1.state(DIAGRAM)).handovers;
    expect((await tc1.send(DIAGRAM, "confirm-preparation", { handover: handover.id })).status).toBe(200);
  });

  test("an export verifies against its certificate, and folds to the same sheet", async () => {
    expect((await plotline("verify", file("record.jsonl"), "--certificate", file("certificate.json"))).code).toBe(0);
    const lines = (await readFile(file("record.jsonl"), "utf8")).trim().split("\n");
    const entries = lines.slice(0, -1).map((line) => JSON.parse(line));
    expect(fold(diagramReducer, diagramReducer.empty(), entries)).toMatchObject(then.states[DIAGRAM]);
  });

  test("an archived day verifies", async () => {
    expect(await plotline("verify", await unzipped("archive.zip"))).toMatchObject({ code: 0 });
  });

  test("a handover pack is read whole", async () => {
    const bytes = await readFile(file("pack.json"));
    expect(readPack(bytes, sampleNetwork)).toMatchObject(JSON.parse(bytes));
  });
});

// Entries of every command, each with the state that the release had before it and after it.
const samples = JSON.parse(gunzipSync(await readFile(join(FROZEN, "e1b1c00/every-command.json.gz"))));

test.each([...new Set(samples.map(({ entry }) => entry.command))])(
  "a released %s folds as it did, and reads as words",
  (name) => {
    for (const { before, entry, after } of samples.filter(({ entry }) => entry.command === name)) {
      const state = fold(diagramReducer, restoreState(diagramReducer, before), [entry]);
      expect(state).toMatchObject(after);
      const [{ action, particulars }] = entryLines({ network: sampleNetwork, day: entry.day, state, runs: [] }, [
        entry,
      ]);
      expect(action).toMatch(/^[A-Z][a-z]+/);
      expect(particulars).not.toMatch(
        /bay-of-plenty|ecmt-|\d{4}-\d\d-\d\d|\d{10}|[0-9a-f]{32}|[{}]|object|undefined|NaN/,
      );
    }
  },
);
