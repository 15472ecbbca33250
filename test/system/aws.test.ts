// No AWS account is used. The stack is synthesised once; its bundles then run on loopback, as its template says.
import { mkdir, mkdtemp, readFile, rm, stat, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { runInNewContext } from "node:vm";
import { DeleteTableCommand } from "@aws-sdk/client-dynamodb";
import { Template } from "aws-cdk-lib/assertions";
import { afterAll, beforeAll, describe, expect, onTestFinished, test, vi } from "vitest";
import { DEMO_PASSWORD } from "#cli/demo/people.ts";
import { seedDemo } from "#cli/demo/seed.ts";
import { Services } from "#functions/services.ts";
import { SWEEP_ATTRIBUTE, tableDefinition } from "#functions/store/tables.ts";
import { readSettings } from "#infra/aws/settings.ts";
import { synthesise } from "#infra/aws/synthesise.ts";
import { openDataFolder } from "#infra/local/data-folder.ts";
import { CONTENT_SECURITY_POLICY } from "#infra/page-headers.ts";
import { deployOnLoopback } from "#test/support/aws/deployment.ts";
import { ACCOUNT, decide, plotlineFunctions, REGION, resourcesOf } from "#test/support/aws/template.ts";
import { clientOf } from "#test/support/railway.ts";
import { openScreen, soon } from "#test/support/screen.ts";

let dir = "";
let template = {};
let resources = resourcesOf({ Resources: {} });
const outdir = () => join(dir, "cdk.out");
const table = (name) => resources("DynamoDB::Table").find(({ id }) => id.includes(name));
const arnOf = ({ TableName }) => `arn:aws:dynamodb:${REGION}:${ACCOUNT}:table/${TableName}`;

beforeAll(async () => {
  dir = await mkdtemp(join(tmpdir(), "plotline-"));
  await mkdir(join(dir, "page"));
  await writeFile(join(dir, "page", "index.html"), "<p>Plotline");
  const settings = readSettings({ PLOTLINE_ALARM_EMAIL: "operations@railway.example" });
  [{ template }] = synthesise(settings, { outdir: outdir(), pageDir: join(dir, "page") }).stacks;
  resources = resourcesOf(template);
});
afterAll(() => rm(dir, { recursive: true, force: true }));

describe("the template", () => {
  test("has no circle of dependencies, and looks nothing up in an account", async () => {
    expect(() => Template.fromJSON(template)).not.toThrow();
    expect(JSON.parse(await readFile(join(outdir(), "manifest.json"), "utf8")).missing).toBeUndefined();
  });

  test.each(["record", "working"])("keys the %s table as one machine does, and keeps it safe", (name) => {
    expect(table(name)).toMatchObject({
      ...tableDefinition(name, `Plotline-${name}`),
      DeletionPolicy: "Retain",
      UpdateReplacePolicy: "Retain",
      DeletionProtectionEnabled: true,
      PointInTimeRecoverySpecification: { PointInTimeRecoveryEnabled: true },
    });
    expect(table(name).TimeToLiveSpecification?.AttributeName).toBe(name === "working" ? SWEEP_ATTRIBUTE : undefined);
  });

  test("denies every function every way to update or delete in the record table", () => {
    const ways = ["UpdateItem", "DeleteItem", "BatchWriteItem", "PartiQLUpdate", "PartiQLDelete", "DeleteTable"];
    for (const lambda of plotlineFunctions(resources)) {
      const may = (action) => decide(resources, lambda, `dynamodb:${action}`, arnOf(table("record")));
      expect(ways.map(may)).toEqual(ways.map(() => "denied"));
      expect(["UpdateTimeToLive", "UpdateContinuousBackups"].map(may)).toEqual(["not allowed", "not allowed"]);
    }
  });

  test("runs on Node 24 and arm64, and answers before the gateway gives up", () => {
    for (const lambda of plotlineFunctions(resources))
      expect(lambda).toMatchObject({ Runtime: "nodejs24.x", Architectures: ["arm64"] });
    for (const name of ["Api", "Sync"])
      expect(plotlineFunctions(resources).find(({ id }) => id.startsWith(name)).Timeout).toBeLessThan(30);
  });

  test("throttles and logs both APIs, and sends every alarm to the given address", () => {
    const logged = { AccessLogSettings: { Format: expect.stringContaining("$context.requestId") } };
    const stage = { ...logged, DefaultRouteSettings: { ThrottlingRateLimit: expect.any(Number) } };
    expect(resources("ApiGatewayV2::Stage")).toMatchObject([stage, stage]);
    const [{ TopicArn, Endpoint }] = resources("SNS::Subscription");
    expect(Endpoint).toBe("operations@railway.example");
    expect(new Set(resources("CloudWatch::Alarm").map(({ AlarmActions }) => `${AlarmActions}`))).toEqual(
      new Set([TopicArn]),
    );
  });

  test("puts the page, the API and the socket on one origin, as on one machine", () => {
    const [{ DistributionConfig: site }] = resources("CloudFront::Distribution");
    const protocolBehind = ({ TargetOriginId }) => {
      const { DomainName } = site.Origins.find(({ Id }) => Id === TargetOriginId);
      return resources("ApiGatewayV2::Api").find(({ id }) => DomainName.startsWith(`${id}.`)).ProtocolType;
    };
    const behaviours = site.CacheBehaviors.map((behaviour) => `${behaviour.PathPattern} ${protocolBehind(behaviour)}`);
    expect(behaviours).toEqual(["/api/* HTTP", "/sync WEBSOCKET"]);
    expect(resources("ApiGatewayV2::Stage").map(({ StageName }) => StageName)).toEqual(["$default", "sync"]);
    expect(JSON.stringify(resources("CloudFront::ResponseHeadersPolicy"))).toContain(CONTENT_SECURITY_POLICY);

    const rewrite = runInNewContext(`(${resources("CloudFront::Function")[0].FunctionCode})`);
    const opened = ["/", "/sheets/midland", "/assets/a-1.js"].map((uri) => rewrite({ request: { uri } }).uri);
    expect(opened).toEqual(["/index.html", "/index.html", "/assets/a-1.js"]);
  });
});

describe("the synthesised functions, on loopback", () => {
  let aws: Awaited<ReturnType<typeof deployOnLoopback>>;
  const stranger = clientOf(() => aws.url);
  const ownOrigin = () => `https://${resources("CloudFront::Distribution")[0].id.toLowerCase()}.cloudfront.test`;
  const signIn = async (username, password = DEMO_PASSWORD) =>
    clientOf(() => aws.url, (await stranger.request("POST", "/api/session", { username, password })).body.token);

  async function deploy() {
    aws = await deployOnLoopback(resources, outdir());
    for (const [name, value] of Object.entries(aws.deployerEnvironment)) vi.stubEnv(name, value);
    return () => aws.close().finally(vi.unstubAllEnvs);
  }

  function expectCallsWithinPolicy() {
    expect(aws.calls.filter(({ decision }) => decision !== "allowed")).toEqual([]);
    // IAM cannot tell a put that adds from one that replaces, so that is checked here.
    const puts = aws.calls.filter(
      ({ action, resource }) => action.endsWith("PutItem") && resource === arnOf(table("record")),
    );
    expect(new Set(puts.map(({ condition }) => condition))).toEqual(new Set(["attribute_not_exists(pk)"]));
  }

  describe("in an empty account", () => {
    beforeAll(deploy);

    test("each is one small file", async () => {
      for (const { asset } of aws.functions) expect((await stat(asset)).size).toBeLessThan(8 * 1024 * 1024);
    });

    test("the first administrator is made once, and signs in with a password that no log holds", async () => {
      const { invoke, log } = aws.functionNamed("FirstAdministrator");
      await expect(invoke({ user: "Admin One" })).rejects.toThrow('Send {"user"');
      const { password } = await invoke({ user: "admin", name: "Administrator" });
      await expect(invoke({ user: "other", name: "Other" })).rejects.toThrow("already has an administrator");

      const answer = await stranger.request(
        "POST",
        "/api/session",
        { username: "admin", password },
        { origin: ownOrigin() },
      );
      expect(answer.body.person).toEqual({ user: "admin", name: "Administrator", roles: ["admin"] });
      expect(answer.headers.get("set-cookie")).toContain("Secure");
      expect([...log, ...aws.functionNamed("Api").log].join()).not.toContain(password);
      expectCallsWithinPolicy();
    });

    test("the command line names a stack that is not there, and never serves one", async () => {
      await expect(openDataFolder("aws:Training", { attach: true })).rejects.toThrow("no table Training-record");
      await expect(openDataFolder("aws:Plotline")).rejects.toThrow("serves itself");
    });

    test("a socket is opened only from the site's own page", async () => {
      const requestContext = { routeKey: "$connect", connectionId: "one" };
      const connectFrom = (Origin) => aws.functionNamed("Sync").invoke({ requestContext, headers: { Origin } });
      expect(await connectFrom("https://elsewhere.example")).toEqual({ statusCode: 403 });
      expect(await connectFrom(ownOrigin())).toEqual({ statusCode: 401 });
    });

    test("a fault is one line of JSON, which the alarm's filter matches", async () => {
      await aws.dynamo.send(new DeleteTableCommand({ TableName: table("record").TableName }));
      await soon(async () => (await stranger.get("/api/health")).status).toBe(503);
      const { log } = aws.functionNamed("Api");
      await soon(() => log.length).toBeGreaterThan(0);
      const { level, error, function_request_id } = JSON.parse(log[0]);
      expect([error.name, function_request_id]).toEqual(["ResourceNotFoundException", expect.any(String)]);
      const filter = resources("Logs::MetricFilter").find(({ id }) => /^Api.*Faults/.test(id));
      expect(filter.FilterPattern).toBe(`{ $.level = "${level}" }`);
    });
  });

  describe("with the sample network", () => {
    beforeAll(deploy);

    test("an area is handed between centres as both watch, and every SDK call is within its function's policy", async () => {
      const { platform, close } = await openDataFolder("aws:Plotline", { attach: true });
      onTestFinished(close);
      await seedDemo(new Services(platform), { timetable: false });

      const [outgoing, incoming] = [await signIn("tc1"), await signIn("tc2")];
      const by = (who, name, body) => who.must("bay-of-plenty", name, body);
      const { entry } = await by(outgoing, "sign-on", { desk: "bay-of-plenty", areas: ["murupara"] });
      const { day } = await platform.recordTable.entry("bay-of-plenty", entry);
      const screens = [openScreen(outgoing), openScreen(incoming)];
      const [drawn, seen] = await Promise.all(screens.map((screen) => screen.pencil("bay-of-plenty", day)));
      const ink = await screens[1].ink("bay-of-plenty", day);

      // Longer than a frame, so that it goes both ways in parts.
      const plan = "Cross at Matahina. ".repeat(4000);
      drawn.doc.getMap("notes").set("plan", plan);
      await soon(() => seen.doc.getMap("notes").get("plan") === plan).toBe(true);

      const time = new Date().toISOString();
      await by(outgoing, "report-train", {
        train: "371",
        line: "murupara",
        at: { place: "Matahina" },
        event: "arrived",
        time,
      });
      const to = { user: "tc2", desk: "auckland-relief" };
      const { id: handover } = await by(outgoing, "start-handover", {
        areas: ["murupara"],
        to,
        process: "primary",
        recording: "R1",
      });
      for (const who of [outgoing, incoming]) await by(who, "confirm-preparation", { handover });
      for (const { id: item } of (await outgoing.state("bay-of-plenty")).handovers[0].items) {
        await by(outgoing, "brief-item", { handover, item });
        await by(incoming, "repeat-item", { handover, item });
      }
      await by(await signIn("tc1"), "sign-off", { handover });
      await by(await signIn("tc2"), "accept-handover", { handover });

      const { areas } = await outgoing.state("bay-of-plenty");
      expect(areas.find(({ id }) => id === "murupara").holder).toMatchObject(to);
      await soon(() => ink.entries.at(-1).command).toBe("accept-handover");
      expect((await incoming.get(`/api/diagrams/bay-of-plenty/record?date=${day}`)).body).toContain("repeat-item");
      await screens[1].heartbeat();

      expectCallsWithinPolicy();
      const made = aws.calls.map(({ by, action }) => `${by.replace(/[0-9A-F]{8}$/, "")} ${action}`);
      for (const action of ["dynamodb:GetItem", "dynamodb:Query", "dynamodb:PutItem", "execute-api:ManageConnections"])
        expect(made).toEqual(expect.arrayContaining([`Api ${action}`, `Sync ${action}`]));
      expect(made).toContain("Sync dynamodb:DeleteItem");
      expect(aws.functions.flatMap(({ log }) => log).filter((line) => JSON.parse(line).level !== "INFO")).toEqual([]);
    });
  });
});
