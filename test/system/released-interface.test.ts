import { readFile } from "node:fs/promises";
import { afterAll, describe, expect, test } from "vitest";
import { program } from "#cli/program.ts";
import { startRailway } from "../support/railway.ts";

// A program written against a release keeps working. scripts/check-package.js does the same for the client's types.
const frozen = async (name) => JSON.parse(await readFile(new URL(`../frozen/e1b1c00/${name}`, import.meta.url)));

// The issuer's routes are offered only where there is one. It is never called.
const oidc = { issuer: "https://issuer.example", clientId: "plotline", rolesClaim: "roles" };
const railway = await startRailway({ oidc, seed: false });
afterAll(() => railway.close());
const released = await frozen("openapi.json");
const current = (await railway.stranger.get("/api/openapi.json")).body;

const resolved = (schema, { components }) =>
  schema?.$ref ? components.schemas[schema.$ref.split("/").at(-1)] : schema;
const choicesOf = (schema) => schema.anyOf ?? schema.oneOf ?? [schema];
const missingFrom = (those, these) => [these ?? []].flat().filter((one) => ![those ?? []].flat().includes(one));

/** How a request that fitted `before` may be refused by `after`, or an answer may lack what `before` promised. */
function breaks(side, before, after, path = side) {
  const [was, now] = [resolved(before, released), resolved(after, current)];
  if (!was) return [];
  if (!now) return [`${path} is gone`];
  if (choicesOf(was).length > 1 || choicesOf(now).length > 1)
    return choicesOf(was).flatMap((old, index) =>
      choicesOf(now).some((one) => breaks(side, old, one).length === 0) ? [] : `${path} has lost choice ${index}`,
    );
  const tighter = [
    ...["maximum", "maxLength", "maxItems"].filter((limit) => now[limit] < (was[limit] ?? Infinity)),
    ...["minimum", "minLength", "minItems"].filter((limit) => now[limit] > (was[limit] ?? -Infinity)),
    ...["pattern", "format", "const"].filter((rule) => now[rule] !== undefined && now[rule] !== was[rule]),
  ];
  const own =
    side === "request"
      ? [...missingFrom(was.required, now.required), ...(now.enum ? missingFrom(now.enum, was.enum) : []), ...tighter]
      : missingFrom(now.required, was.required);
  return [
    ...[...missingFrom(now.type, was.type), ...own].map((change) => `${path}: ${change}`),
    ...Object.keys(was.properties ?? {}).flatMap((name) =>
      breaks(side, was.properties[name], now.properties?.[name], `${path}.${name}`),
    ),
    ...breaks(side, was.items, now.items, `${path}[]`),
  ];
}

/** All that a route takes, as one schema. */
function requestOf({ parameters = [], requestBody }) {
  const body = { name: "body", required: true, schema: requestBody?.content["application/json"].schema };
  const inputs = [
    ...parameters.map((one) => ({ ...one, name: `${one.in} ${one.name}` })),
    ...(requestBody ? [body] : []),
  ];
  return {
    properties: Object.fromEntries(inputs.map(({ name, schema }) => [name, schema])),
    required: inputs.filter(({ required }) => required).map(({ name }) => name),
  };
}

const answersOf = ({ responses }) => ({
  properties: Object.fromEntries(
    Object.values(responses).flatMap(({ content }) =>
      Object.entries(content).map(([type, as]) => [type, as.schema ?? {}]),
    ),
  ),
});

describe("the routes of e1b1c00", () => {
  test("each still takes what it took, and answers with what it promised", () => {
    const broken = Object.entries(released.paths).flatMap(([path, methods]) =>
      Object.entries(methods).flatMap(([method, was]) => {
        const now = current.paths[path]?.[method];
        const faults = now
          ? [...breaks("request", requestOf(was), requestOf(now)), ...breaks("answer", answersOf(was), answersOf(now))]
          : ["it is gone"];
        return faults.map((fault) => `${method} ${path}: ${fault}`);
      }),
    );
    expect(broken).toEqual([]);
  });

  const text = { type: "string", maxLength: 9 };
  test.each([
    ["request", { properties: { train: text } }, { properties: { number: text } }, "request.train is gone"],
    ["request", {}, { required: ["train"] }, "request: train"],
    ["request", text, { ...text, maxLength: 8 }, "request: maxLength"],
    ["request", { enum: ["main", "loop"] }, { enum: ["main"] }, "request: loop"],
    ["request", { anyOf: [text, { type: "integer" }] }, text, "request has lost choice 1"],
    ["answer", { items: { required: ["id"] } }, { items: {} }, "answer[]: id"],
  ])("the comparison notices a break in a %s: %j to %j", (side, before, after, fault) => {
    expect(breaks(side, before, after)).toEqual([fault]);
  });
});

test.each(Object.entries(await frozen("command-line.json")))("`%s` takes what it took in e1b1c00", (line, was) => {
  const [, ...words] = line.split(" ");
  const command = words.reduce((parent, word) => parent.commands.find((one) => one.name() === word), program);
  const flags = command.options.map((one) => ({ ...one, default: one.defaultValue }));
  const holding = ({ choices, name: _, ...rest }) =>
    expect.objectContaining({ ...rest, ...(choices && { argChoices: expect.arrayContaining(choices) }) });

  expect(flags).toEqual(expect.arrayContaining(was.flags.map(holding)));
  expect(command.registeredArguments.slice(0, was.arguments.length)).toEqual(was.arguments.map(holding));
  const needed = (all) => all.filter((one) => one.mandatory ?? one.required).length;
  expect(needed([...flags, ...command.registeredArguments])).toBe(needed([...was.flags, ...was.arguments]));
});
