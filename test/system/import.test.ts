import { once } from "node:events";
import { existsSync } from "node:fs";
import { mkdtemp, readFile, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { CreateTableCommand, DynamoDBClient } from "@aws-sdk/client-dynamodb";
import { Command } from "commander";
import dynalite from "dynalite";
import { afterAll, afterEach, describe, expect, onTestFinished, test, vi } from "vitest";
import { addImportCommands } from "#cli/import.ts";
import { tableDefinition } from "#functions/store/tables.ts";
import { feed, zipBytes } from "../support/import-files.ts";
import { startRailway } from "../support/railway.ts";

const dir = await mkdtemp(join(tmpdir(), "plotline-import-"));
const at = (name) => join(dir, name);
afterAll(() => rm(dir, { recursive: true }));
afterEach(() => vi.restoreAllMocks());

async function plotline(...args) {
  const lines = [];
  for (const stream of ["log", "error"]) vi.spyOn(console, stream).mockImplementation((line) => lines.push(line));
  const program = new Command().exitOverride();
  addImportCommands(program);
  await program.parseAsync(args, { from: "user" });
  const code = process.exitCode ?? 0;
  process.exitCode = undefined;
  return { code, text: lines.join("\n"), ...(args.includes("--json") && JSON.parse(lines.join(""))) };
}

async function saved(name, content) {
  await writeFile(at(name), content);
  return at(name);
}

const calendar = "service_id,date,exception_type\nall,20171101,1";
const pastFeed = await saved("feed.zip", zipBytes({ ...feed(), "calendar.txt": "", "calendar_dates.txt": calendar }));

test("--check counts a service day on the sample network, and exits 1 if it could not be imported", async () => {
  const check = (path, day) => plotline("import", "timetable", path, "--check", "--date", day, "--json");
  expect(await check(pastFeed, "2017-11-01")).toMatchObject({ code: 0, trains: 2, calls: 5, problems: [] });
  expect(await check(pastFeed, "2017-10-01")).toMatchObject({
    code: 0,
    trains: 0,
    problems: [{ remedy: "The next day with trains is 2017-11-01." }],
  });
  expect(await check(at("absent.zip"), "2017-11-01")).toMatchObject({
    code: 1,
    trains: 0,
    calls: 0,
    problems: [{ severity: "error" }],
  });
});

test("another railway goes from the templates to a stored timetable, in its own time zone, and back out", async () => {
  const data = ["--data", at("valley")];
  await plotline("export", "template", "network", at("network.xlsx"));
  await plotline("export", "template", "timetable", at("timetable"));
  await expect(plotline("export", "template", "network", at("network.xlsx"))).rejects.toThrow(/already exists/);
  expect((await plotline("import", "timetable", at("timetable"), ...data)).text).toMatch(/There is no data folder/);
  expect(
    await plotline(
      "import",
      "timetable",
      at("timetable"),
      "--check",
      "--network",
      at("network.xlsx"),
      "--date",
      "2027-02-06",
      "--json",
    ),
  ).toMatchObject({ trains: 4 });
  expect(existsSync(at("valley"))).toBe(false);

  expect(await plotline("import", "network", at("network.xlsx"), ...data, "--json")).toMatchObject({
    stored: true,
    network: { timeZone: "Europe/London" },
  });
  expect(await plotline("import", "timetable", at("timetable"), ...data, "--json")).toMatchObject({
    stored: true,
    problems: [],
  });
  await plotline("export", "network", at("out"), ...data);
  await plotline("export", "timetable", at("out.csv"), ...data);
  expect(await plotline("import", "network", at("out"), ...data, "--json")).toMatchObject({ code: 0, stored: false });
  expect(await plotline("import", "timetable", at("out.csv"), ...data, "--json")).toMatchObject({
    code: 0,
    stored: false,
  });
});

test("every command works on aws:STACK, here a stack's two tables on loopback", async () => {
  const engine = dynalite({ createTableMs: 0 });
  await once(engine.listen(0, "127.0.0.1"), "listening");
  const endpoint = `http://127.0.0.1:${engine.address().port}`;
  const settings = {
    AWS_ENDPOINT_URL: endpoint,
    AWS_ENDPOINT_URL_DYNAMODB: endpoint,
    AWS_REGION: "local",
    AWS_ACCESS_KEY_ID: "dummy",
    AWS_SECRET_ACCESS_KEY: "dummy",
    AWS_PROFILE: undefined,
    AWS_CONFIG_FILE: at("none"),
    AWS_SHARED_CREDENTIALS_FILE: at("none"),
  };
  for (const [name, value] of Object.entries(settings)) vi.stubEnv(name, value);
  const dynamo = new DynamoDBClient({ endpoint });
  onTestFinished(async () => {
    vi.unstubAllEnvs();
    dynamo.destroy();
    await new Promise((closed) => engine.close(closed));
  });
  for (const table of ["record", "working"])
    await dynamo.send(new CreateTableCommand(tableDefinition(table, `Valley-${table}`)));

  const onStack = async (...args) => (await plotline(...args, "--data", "aws:Valley")).text;
  const places = await saved("stack-places.csv", "Place,Km\nHarbour,0\nSummit,9");
  const trains = await saved("stack-trains.csv", "Train,Place,Time\n1,Harbour,7:00\n1,Summit,7:20");
  expect(await onStack("import", "network", places, "--time-zone", "Europe/Oslo")).toMatch(/Stored as the edition/);
  expect(await onStack("import", "network", places, "--time-zone", "Europe/Oslo", "--check")).toMatch(/2 places/);
  expect(await onStack("import", "timetable", trains, "--name", "Goods")).toMatch(/Stored as "Goods"/);
  await onStack("export", "network", at("stack-network"));
  expect(await readFile(at("stack-network/network.csv"), "utf8")).toContain("Europe/Oslo");
  await onStack("export", "timetable", at("stack-out.csv"));
  expect(await readFile(at("stack-out.csv"), "utf8")).toContain("1,Summit,07:20");
  expect(await onStack("import", "withdraw", "Goods")).toMatch(/off the sheets/);
});

test("a file's words cannot steer the terminal", async () => {
  const path = await saved("escape.csv", "Train,Place,Time\n1,Huntly,\u001b[2J");
  expect((await plotline("import", "timetable", path, "--check")).text).toContain('"\ufffd[2J" is not a time');
});

describe("beside a running server", async () => {
  const railway = await startRailway({ now: Date.now(), ticking: true });
  const controller = await railway.as("tc1");
  const data = ["--data", railway.dataDir];
  afterAll(() => railway.close());

  const runs = async () => (await controller.get("/api/diagrams/waikato/schedule")).body.runs;
  const trains = async () => (await runs()).map(({ train }) => train);

  test("a past day is played as today, and withdrawn again", async () => {
    const play = (day) => plotline("import", "timetable", pastFeed, ...data, "--date", day, "--as-today");
    expect((await play("2017-11-02")).code).toBe(1);
    expect(await trains()).toEqual([]);
    expect((await play("2017-11-01")).text).toMatch(/Stored as "River Rail"/);
    expect(await trains()).toEqual(["W100", "W101"]);
    await plotline("import", "withdraw", "River Rail", ...data);
    expect(await trains()).toEqual([]);
  });

  test("an import is all or nothing, and a station's match is remembered", async () => {
    const rows = "Train,Place,Time\n7,Huntly,7:00\n7,TKW,7:15\n";
    expect(
      (await plotline("import", "timetable", await saved("goods.csv", `${rows}9,Huntly,soon`), ...data)).code,
    ).toBe(1);
    expect(await trains()).toEqual([]);
    await plotline("import", "timetable", await saved("goods.csv", rows), ...data, "--match", "TKW=Te Kauwhata");
    await plotline("import", "timetable", await saved("goods.csv", rows.replaceAll("7,", "9,")), ...data);
    expect((await runs()).map(({ train, points }) => [train, points.at(-1).place])).toEqual([["9", "te-kauwhata"]]);
  });

  test("an edition that would strand an open warrant is refused, and one that changes elsewhere is not", async () => {
    await controller.must("bay-of-plenty", "sign-on", { desk: "bay-of-plenty", areas: ["murupara"] });
    await controller.must("bay-of-plenty", "prepare-warrant", {
      line: "murupara",
      addressee: { train: "51" },
      at: { place: "Kawerau" },
      proceed: { from: { place: "Kawerau" }, to: { place: "Matahina" }, enter: "main" },
    });
    await plotline("export", "network", at("edition"), ...data);
    const places = await readFile(at("edition/places.csv"), "utf8");
    const importWith = async (from, to) => {
      await saved("edition/places.csv", places.replace(from, to));
      return plotline("import", "network", at("edition"), ...data);
    };

    expect(await importWith("Matahina,22.92", "Matahina,23.50")).toMatchObject({
      code: 1,
      text: expect.stringContaining("No. 1 to 51 is open, and the edition moves Matahina."),
    });
    expect((await importWith("Horomanga,46.41", "Horomanga,46.50")).code).toBe(0);
    const { lines } = (await controller.get("/api/network")).body;
    expect(lines.find(({ id }) => id === "murupara").places.map(({ metres }) => metres)).toEqual([
      0, 22920, 46500, 57650,
    ]);
  });
});
