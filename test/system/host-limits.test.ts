import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { DAY_MS, HOUR_MS, MINUTE_MS, SECOND_MS } from "#shared/base/units.ts";

const FOLDER = join(import.meta.dirname, "../../shared/base/limits");
const HEAD = `# Limits

Written from \`shared/base/limits\` by \`npx vitest run test/system/host-limits.test.ts -u\`. That test fails while the two differ.
`;

const TIMES = { days: DAY_MS, h: HOUR_MS, min: MINUTE_MS, s: SECOND_MS, ms: 1 };
const SIZES = { MB: 1e6, MiB: 1024 ** 2, KiB: 1024, KB: 1000, bytes: 1 };
const words = (name) => name.replace(/Ms$/, "").replace(/[A-Z]/g, " $&").toLowerCase();

function amount(name, value) {
  const units = name.endsWith("Ms") ? TIMES : /bytes/i.test(name) ? SIZES : { "": 1 };
  const [unit, size] = Object.entries(units).find(
    ([unit, size]) => value % size === 0 && !(unit === "days" && value <= 2 * size),
  ) ?? ["", 1];
  return `${(value / size).toLocaleString("en")} ${unit}`.trim();
}

const leaves = (value, path) =>
  typeof value === "object"
    ? Object.entries(value).flatMap(([name, inner]) => leaves(inner, [...path, name]))
    : [[path, value]];

async function tablesOf(file) {
  const source = readFileSync(join(FOLDER, file), "utf8");
  const noteOn = (name) =>
    new RegExp(`/\\*\\*((?:(?!\\*/)[^])*)\\*/\\s*${name}\\b`)
      .exec(source)?.[1]
      .replace(/\s*\n\s*\*/g, "")
      .trim() ?? "";
  const sets = Object.entries(await import(join(FOLDER, file))).filter(([name]) => name.endsWith("_LIMITS"));
  return sets.map(([set, limits]) => {
    const rows = leaves(limits, []).map(([path, value]) => {
      const what = path.map(words).join(": ");
      return `| ${what} | ${amount(path.find((name) => /Ms$|bytes/i.test(name)) ?? "", value)} | ${noteOn(path[0])} |`;
    });
    const heading = set[0] + set.slice(1).replaceAll("_", " ").toLowerCase();
    const about = `\`${file}\`. ${noteOn(`export const ${set}`)}`.trim();
    return `\n## ${heading}\n\n${about}\n\n| What | Limit | Note |\n|---|--:|---|\n${rows.join("\n")}\n`;
  });
}

test("docs/limits.md lists every limit as the code has it (run with -u to write it again)", async () => {
  const files = readdirSync(FOLDER).filter((name) => !name.includes(".test."));
  const tables = await Promise.all(files.sort().map(tablesOf));
  await expect(HEAD + tables.flat().join("")).toMatchFileSnapshot("../../docs/limits.md");
});
