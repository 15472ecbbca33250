import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { WorkingTable } from "#functions/store/working-table.ts";
import { KeptAnswers } from "./kept-answers.ts";
import { attachToStore, serveStore } from "./store-server.ts";

const answer = (text, statusCode = 200) => ({ statusCode, body: Buffer.from(text) });
const read = async (kept, partition, stored) =>
  String((await kept.read(partition, "question", async () => answer(stored))).body);

function held() {
  let release;
  return { until: new Promise((resolve) => (release = resolve)), release };
}

test("an answer is kept until its own partition, or an unknown one, is written", async () => {
  const kept = new KeptAnswers();
  await read(kept, "a", "first");
  await kept.write("b", () => {});
  expect(await read(kept, "a", "second")).toBe("first");
  await kept.write("a", () => {});
  expect(await read(kept, "a", "second")).toBe("second");
  await kept.write(undefined, () => {});
  expect(await read(kept, "a", "third")).toBe("third");
});

test("an answer that overlaps a write, at either end, is not kept", async () => {
  const kept = new KeptAnswers();
  const [slowRead, slowWrite] = [held(), held()];
  const reading = kept.read("a", "question", () => slowRead.until);
  const writing = kept.write("a", () => slowWrite.until);
  await read(kept, "a", "during");
  slowWrite.release();
  await writing;
  slowRead.release(answer("before"));
  await reading;
  expect(await read(kept, "a", "after")).toBe("after");
});

test("a failure is not kept", async () => {
  const kept = new KeptAnswers();
  await kept.read("a", "question", async () => answer("failed", 500));
  expect(await read(kept, "a", "stored")).toBe("stored");
});

test("the server reads at once what it, or another process on the socket, has written or deleted", async () => {
  const dir = await mkdtemp(join(tmpdir(), "plotline-"));
  const stores = [await serveStore(dir), await attachToStore(dir)];
  onTestFinished(async () => {
    for (const store of stores.toReversed()) await store.close();
    await rm(dir, { recursive: true });
  });
  const tables = stores.map(({ dynamo, tables }) => new WorkingTable(dynamo, tables.working));
  const key = { partition: "Ōtāhuhu", sort: "one" };
  const seen = async () => [(await tables[0].get(key))?.json(), (await tables[0].list(key.partition)).length];
  for (const [n, writer] of tables.entries()) {
    expect(await seen()).toEqual([undefined, 0]);
    await writer.put(key, { n });
    expect(await seen()).toEqual([{ n }, 1]);
    await writer.delete(key);
  }
});
