import { expect, test } from "vitest";
import { sampleNetwork } from "#networks/sample/index.ts";
import { branch, reportOnBranch, warrant } from "#test/support/authority-story.ts";
import { historyOf } from "./describe.ts";

const through = warrant(51).proceed("Kawerau", "Horomanga", "loop");
const toTell = (told) => told.attention().filter(({ id }) => id.startsWith("tell/"));
const texts = (told) => toTell(told).map(({ text }) => text);
const berthInLoop = (told) => reportOnBranch(told, "52", "arrived", "Matahina", { track: "loop" });

test("12.9.7: a train known to be on a loop is named in clause 12, and its own crew is still to be told", () => {
  const told = branch();
  berthInLoop(told);
  const id = told.given(through);
  expect(told.words(id)[12]).toBe("52 on the loop at Matahina.");
  expect(texts(told)).toEqual(["Tell 52 that 51 will pass through Matahina"]);
});

test("12.9.7: a train that holds the loop under a warrant is named once", () => {
  const told = branch();
  told.given(warrant(52).proceed("Horomanga", "Matahina", "loop"));
  berthInLoop(told);
  const [first] = Object.keys(told.state.authorities);
  told.clear(first);
  expect(told.words(told.given(through))[12].match(/52/g)).toHaveLength(1);
});

test("12.9.7: a train that is found on the loop after the issue is advised by voice, and each telling is recorded once", () => {
  const told = branch();
  const id = told.given(through);
  expect(texts(told)).toEqual([]);
  berthInLoop(told);
  expect(texts(told).sort()).toEqual([
    "Tell 51 of 52 on the loop at Matahina",
    "Tell 52 that 51 will pass through Matahina",
  ]);
  const [{ settle }] = toTell(told);
  expect(told.refused(settle.command, settle.body, "tc2").status).toBe(403);
  for (const { settle } of toTell(told)) told.send(settle.command, settle.body);
  expect(texts(told)).toEqual([]);
  expect(told.refused(settle.command, settle.body).code).toBe("nothing-to-tell");
  expect(historyOf(told.of(id), told.state, told.network)).toContain(
    "Told 51 of 52 on the loop at Matahina, at 12:00.",
  );
});

test("12.9.7: nobody is to be told of a station that the warrant has left behind", () => {
  const told = branch();
  told.call(told.given(through), "Matahina");
  berthInLoop(told);
  expect(texts(told)).toEqual([]);
});

test("12.9.18: a Signaller is told of a warrant that has their station as a limit, while the box is switched in", () => {
  const box = { id: "kawerau", name: "Kawerau", line: "murupara", place: "kawerau", switchIn: [], switchOut: [] };
  const told = branch({ network: { ...sampleNetwork, signalBoxes: [box] } });
  const id = told.given(through);
  expect(texts(told)).toEqual([]);
  told.send("switch-in", { box: "kawerau", inOrder: true, steps: [], acknowledged: [id] }, "signaller1");
  expect(texts(told)).toEqual(["Tell the Signaller at Kawerau of the warrant to 51"]);
  told.send("record-told", { authority: id, whom: "signaller", place: "kawerau" });
  expect(texts(told)).toEqual([]);
});
