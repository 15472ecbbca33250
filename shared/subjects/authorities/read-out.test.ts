import { expect, test } from "vitest";
import { blocking, branch, desk, permit, swa } from "#test/support/authority-story.ts";
import { at, iso } from "#test/support/diagram-story.ts";
import { wordingOn } from "./read-out.ts";

const work = blocking("ecmt").workBetween(32, 36);
const failedSignal = (more) =>
  swa("failed-signal", 321, "ecmt", "Ruakura", "Eureka").with({ pass: "4R", blocking: true, ...more });

test("14.2.8: a Mis.71's time is that of its read-out, not of its preparation", () => {
  const told = branch();
  const id = told.prepare(work);
  told.wait(7);
  expect(wordingOn(told.of(id), told.situation())).toContainEqual({ label: "3", text: "The time is 12:07." });
  told.wait(1);
  told.issue(id, { readOutAt: iso("12:07") });
  expect(told.words(id)[3]).toBe("The time is 12:07.");
  expect(wordingOn(told.of(id), { ...told.situation(), now: at("12:30") })).toBe(told.of(id).wording);
});

test("14.2.8: with no time given it is the issue's, and a time outside its life, or long past, is refused", () => {
  const told = branch();
  const id = told.prepare(work);
  told.wait(17);
  for (const clock of ["11:50", "12:01", "12:20"])
    expect(told.refused("issue-authority", { ...told.issuing(id), readOutAt: iso(clock) }).field).toBe("readOutAt");
  told.issue(id);
  expect(told.words(id)[3]).toBe("The time is 12:17.");
});

test.each([
  ["Mis.71", work, "7"],
  ["Mis.60", permit("ecmt", 32, 36), "Clearance"],
  ["SWA", swa("failed-signal", 323, "ecmt", "Morrinsville", "Kereone").with({ pass: "4R", blocking: true }), "9a"],
])("N14: a %s names the last train as at its read-out, not its preparation", (_, asked, label) => {
  const told = branch();
  const id = told.prepare(asked);
  told.wait(30);
  told.report("321", "passed", "Morrinsville", "12:05");
  told.report("321", "passed", "Kereone", "12:22");
  expect(told.words(id)[label]).toContain("No train is recorded");
  told.issue(id);
  expect(told.words(id)[label]).toMatch(/Last train No. 321 cleared .* at 12:22/);
});

test("it is not issued on words that changed after they were read", () => {
  const told = branch();
  const id = told.prepare(work);
  const read = told.of(id).wording.map(({ text }) => text);
  told.report("321", "passed", "Morrinsville", "11:30");
  told.report("321", "passed", "Kereone", "11:50");
  expect(told.refused("issue-authority", { ...told.issuing(id), read })).toMatchObject({
    code: "wording-changed",
    detail: expect.stringContaining("Last train No. 321"),
  });
});

test("9.2: clause 9b lapses once a train has gone through after the occupancy", () => {
  const told = branch();
  told.clear(told.given(blocking("ecmt").workBetween(8, 12)));
  const id = told.prepare(failedSignal());
  expect(told.words(id)["9b"]).toContain("12:00");
  told.wait(30);
  told.report("319", "passed", "Ruakura", "12:05");
  told.report("319", "passed", "Eureka", "12:20");
  told.issue(id);
  expect(told.words(id)).not.toHaveProperty("9b");
});

test("9.2: an SWA has its date and its controller, and says of each thing passed whether it is a signal or a board", () => {
  const told = branch();
  const words = told.words(told.given(failedSignal({ pass: "4R, 12 block entry board" })));
  expect(words[1]).toBe("Dated Wednesday 10 March 2027.");
  expect(words[3]).toMatch(/^Pass No\. 4R signal and No\. 12 block entry board at Stop/);
  expect(words.By).toBe("Authorised by Controller 1, Train Controller.");
});

test("9.2: on double line an SWA names its main, or says that it is for all", () => {
  const said = (more) => {
    const told = desk("waikato");
    const asked = swa("failed-signal", 231, "nimt", 551, 557).with({ pass: "4R", blocking: true, ...more });
    return told.words(told.given(asked))[2];
  };
  expect(said({})).toMatch(/on the (Up|Down) main/);
  expect(said({ track: "main" })).toContain("on all mains");
});
