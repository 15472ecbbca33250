// No AWS account is used. The stack is synthesised once; its bundles then run on loopback, as its template says.
import { mkdir, mkdtemp, readFile, rm, stat, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { runInNewContext } from "node:vm";
import { DeleteTableCommand } from "@aws-sdk/client-dynamodb";
import { App, Stack } from "aws-cdk-lib";
import { Template } from "aws-cdk-lib/assertions";
import { Construct } from "constructs";
import { afterAll, beforeAll, describe, expect, onTestFinished, test, vi } from "vitest";
import { DEMO_PASSWORD } from "#cli/demo/people.ts";
import { seedDemo } from "#cli/demo/seed.ts";
import { addVerifyCommand } from "#cli/verify.ts";
import { inkCommand } from "#functions/commands/ink-command.ts";
import { Services } from "#functions/services.ts";
import { SWEEP_ATTRIBUTE, tableDefinition } from "#functions/store/tables.ts";
import { Buckets } from "#infra/aws/buckets.ts";
import { readSettings } from "#infra/aws/settings.ts";
import { addSignIn } from "#infra/aws/sign-in.ts";
import { synthesise } from "#infra/aws/synthesise.ts";
import { openDataFolder } from "#infra/local/data-folder.ts";
import { FolderFiles } from "#infra/local/folder-files.ts";
import { CONTENT_SECURITY_POLICY, FILE_SECURITY_POLICY } from "#infra/page-headers.ts";
import { DAY_MS } from "#shared/base/units.ts";
import { ISSUER_PATH } from "#shared/ledger/accounts/issuer.ts";
import { ROLES } from "#shared/ledger/roles.ts";
import { attachFile } from "#shared/subjects/attachments/subject.ts";
import { deployOnLoopback } from "#test/support/aws/deployment.ts";
import { ACCOUNT, decide, plotlineFunctions, REGION, resourcesOf } from "#test/support/aws/template.ts";
import { commandLineOf } from "#test/support/command-line.ts";
import { clientOf } from "#test/support/railway.ts";
import { openScreen, soon } from "#test/support/screen.ts";
import { attach, download, photoOf } from "#test/support/uploads.ts";

let dir = "";
let template = {};
let resources = resourcesOf({ Resources: {} });
const outdir = () => join(dir, "cdk.out");
const table = (name) => resources("DynamoDB::Table").find(({ id }) => id.includes(name));
const bucket = (name) => resources("S3::Bucket").find(({ id }) => id.includes(name));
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

  test("locks the archive for seven years, fills it hourly, and lets no function undo it", () => {
    const { ObjectLockConfiguration, DeletionPolicy, id } = bucket("Archive");
    expect(ObjectLockConfiguration.Rule.DefaultRetention).toEqual({ Mode: "GOVERNANCE", Days: 2557 });
    expect([DeletionPolicy, bucket("Files").DeletionPolicy]).toEqual(["Retain", "Retain"]);
    expect(bucket("Files").LifecycleConfiguration.Rules).toMatchObject([{ Prefix: "files/uploads/" }]);
    expect(resources("Events::Rule")).toMatchObject([
      { ScheduleExpression: "rate(1 hour)", Targets: [{ Arn: expect.stringContaining(":Archive") }] },
    ]);
    const who = (action) =>
      plotlineFunctions(resources)
        .filter((lambda) => decide(resources, lambda, action, `arn:aws:s3:::${id.toLowerCase()}/a`) === "allowed")
        .map((lambda) => lambda.Description);
    expect(who("s3:PutObject")).toEqual(["Archives each finished day"]);
    for (const action of ["DeleteObject", "DeleteObjectVersion", "PutObjectRetention", "BypassGovernanceRetention"])
      expect(who(`s3:${action}`)).toEqual([]);
  });

  test("signs people in at Cognito, which nobody joins unasked, with a group for each role", () => {
    const [[pool], [client]] = [resources("Cognito::UserPool"), resources("Cognito::UserPoolClient")];
    expect(pool).toMatchObject({ AdminCreateUserConfig: { AllowAdminCreateUserOnly: true }, DeletionPolicy: "Retain" });
    expect(resources("Cognito::UserPoolGroup").map(({ GroupName }) => GroupName)).toEqual(ROLES);
    const variables = plotlineFunctions(resources).find(({ id }) => id.startsWith("Api")).Environment.Variables;
    expect(client).toMatchObject({
      AllowedOAuthFlows: ["code"],
      CallbackURLs: [`${variables.PLOTLINE_URL}/api/session/callback`],
      WriteAttributes: ["locale"],
    });
    expect(variables).toMatchObject({
      PLOTLINE_OIDC_ISSUER: expect.stringContaining(pool.id),
      PLOTLINE_OIDC_CLIENT_ID: client.id,
      PLOTLINE_OIDC_ROLES_CLAIM: "cognito:groups",
    });
  });

  test("takes compliance mode and the railway's own issuer when told to, and holds no secret", () => {
    const settings = readSettings({
      PLOTLINE_ARCHIVE_LOCK: "compliance",
      PLOTLINE_OIDC_ISSUER: "https://id.railway.example",
      PLOTLINE_OIDC_CLIENT_ID: "plotline",
      PLOTLINE_OIDC_SECRET_NAME: "plotline/oidc",
    });
    // Only the parts that differ, as a whole synthesis is slow.
    const stack = new Stack(new App({ outdir: join(dir, "own.out") }));
    const variables = {};
    new Buckets(stack, "Buckets", settings.archiveLock);
    const api = Object.assign(new Construct(stack, "Api"), {
      setVariable: (name, value) => Reflect.set(variables, name, value),
    });
    addSignIn(api, "https://control.railway.example", settings.ownIssuer);
    const own = resourcesOf(Template.fromStack(stack).toJSON());
    expect(JSON.stringify(own("S3::Bucket"))).toContain('"Mode":"COMPLIANCE"');
    expect(own("Cognito::UserPool")).toEqual([]);
    expect(stack.resolve(variables)).toMatchObject({
      PLOTLINE_OIDC_ISSUER: "https://id.railway.example",
      PLOTLINE_OIDC_CLIENT_SECRET: "{{resolve:secretsmanager:plotline/oidc:SecretString:::}}",
    });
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

  test("puts the page, the API, the socket and files on one origin, as on one machine", () => {
    const [{ DistributionConfig: site }] = resources("CloudFront::Distribution");
    const protocolBehind = ({ TargetOriginId }) => {
      const { DomainName } = site.Origins.find(({ Id }) => Id === TargetOriginId);
      const api = resources("ApiGatewayV2::Api").find(({ id }) => DomainName.startsWith(`${id}.`));
      return api?.ProtocolType ?? DomainName.split(".")[1];
    };
    const behaviours = site.CacheBehaviors.map((behaviour) => `${behaviour.PathPattern} ${protocolBehind(behaviour)}`);
    expect(behaviours).toEqual(["/api/* HTTP", "/sync WEBSOCKET", "/files/* s3"]);
    const { ResponseHeadersPolicyId, TargetOriginId } = site.CacheBehaviors[2];
    const policy = resources("CloudFront::ResponseHeadersPolicy").find(({ id }) => id === ResponseHeadersPolicyId);
    expect(JSON.stringify(policy)).toContain(FILE_SECURITY_POLICY);
    // With access of its own, CloudFront would give any file to anyone.
    expect(site.Origins.find(({ Id }) => Id === TargetOriginId).OriginAccessControlId).toBeUndefined();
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
      expect(await readFile(aws.functionNamed("Sync").asset, "utf8")).not.toMatch(/PutObjectCommand|PDFDocument/);
    });

    test("a sign-in goes to Cognito as the client, and with the way back, that Cognito was told of", async () => {
      const { body } = await stranger.request("POST", ISSUER_PATH, {}, { origin: ownOrigin() });
      const [{ id, CallbackURLs }] = resources("Cognito::UserPoolClient");
      const asked = Object.fromEntries(new URL(body.url).searchParams);
      expect(asked).toMatchObject({ client_id: id, redirect_uri: CallbackURLs[0], code_challenge_method: "S256" });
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

    /** What a deployer's command line has, with a clock of its own. */
    async function attached(clock = Date.now) {
      const { platform, close } = await openDataFolder("aws:Plotline", { attach: true, clock });
      onTestFinished(close);
      return new Services(platform);
    }
    const faults = () => aws.functions.flatMap(({ log }) => log).filter((line) => JSON.parse(line).level !== "INFO");
    const photo = photoOf(15_000_000);

    beforeAll(async () => {
      const clock = () => Date.now() - 4 * DAY_MS;
      const { platform, close } = await openDataFolder("aws:Plotline", { attach: true, clock });
      await seedDemo(new Services(platform), { timetable: false }).finally(close);
    });

    test("a photo of 15 MB goes to S3 and back by presigned requests, and the archive takes it once", async () => {
      // The functions keep the real time, so a finished day has to be written for them.
      const past = await attached(() => Date.now() - 4 * DAY_MS);
      const { body, url } = await attach(await signIn("tc1"), "waikato", photo);
      const { title, type, bytes, sha256 } = body;
      const request = { diagram: "midland", command: attachFile, body: { title, type, bytes, sha256 }, people: [] };
      const { day } = await inkCommand(past, { ...request, who: { user: "tc1", name: "One", roles: ["controller"] } });

      expect((await fetch(new URL(url, aws.url), { method: "PUT", body: photoOf(100) })).status).toBe(403);
      const { content, headers } = await download(await signIn("auditor1"), "waikato", body.id);
      expect([content.equals(photo), headers.get("content-type")]).toEqual([true, "image/jpeg"]);
      expect((await stranger.get(`/files/kept/${sha256}`)).status).toBe(403);

      const { invoke } = aws.functionNamed("Archive");
      expect([(await invoke({})).sheet, faults()]).toEqual([[`midland/${day}`], []]);
      const calls = aws.calls.length;
      expect(await invoke({})).toEqual({ entries: [], sheet: [] });
      expect(aws.calls.slice(calls).filter(({ action }) => action.includes("Put"))).toEqual([]);

      const copy = new FolderFiles(join(dir, "buckets"));
      for (const [key, bytes] of aws.objects) await copy.add(key, bytes);
      const archive = join(dir, "buckets", bucket("Archive").id.toLowerCase());
      const { text } = await commandLineOf(addVerifyCommand)("verify", archive);
      expect(text).toContain("With 1 cited file, and the PDF.");

      expectCallsWithinPolicy();
      const replacing = aws.calls.filter(({ action, condition }) => action === "s3:PutObject" && condition !== "*");
      expect(replacing.map(({ resource }) => resource)).toEqual([expect.stringContaining("/files/uploads/")]);
      expect(faults()).toEqual([]);
    });

    test("a sign-in from the site's own page gets a cookie that only TLS carries", async () => {
      const body = { username: "tc1", password: DEMO_PASSWORD };
      const { headers } = await stranger.request("POST", "/api/session", body, { origin: ownOrigin() });
      expect(headers.get("set-cookie")).toContain("Secure");
    });

    test("an area is handed between centres as both watch, and every SDK call is within its function's policy", async () => {
      const { platform } = await attached();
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
      expect((await incoming.get(`/api/diagrams/bay-of-plenty/sheet.pdf?date=${day}`)).body).toMatch(/^%PDF/);

      expectCallsWithinPolicy();
      const made = aws.calls.map(({ by, action }) => `${by.replace(/[0-9A-F]{8}$/, "")} ${action}`);
      for (const action of ["dynamodb:GetItem", "dynamodb:Query", "dynamodb:PutItem", "execute-api:ManageConnections"])
        expect(made).toEqual(expect.arrayContaining([`Api ${action}`, `Sync ${action}`]));
      expect(made).toContain("Sync dynamodb:DeleteItem");
      expect(faults()).toEqual([]);
    });
  });
});
