import { expect, test } from "vitest";
import { blocking, branch, desk, gang, warrant } from "#test/support/authority-story.ts";

test("a restriction asked for at a hand-back covers the limits from the same entry, so the next train must be advised", () => {
  const told = branch();
  const id = told.given(gang(30, 35));
  const entry = told.clear(id, { restriction: { speedKmh: 25 } });
  expect(told.of(id).ended).toMatchObject({ how: "cleared", restrictionKmh: 25 });
  expect(told.state.conditions[entry.id]).toMatchObject({
    kind: "speed-restriction",
    site: { span: { line: "murupara", from: 30_000, to: 35_000 } },
    particulars: { speedKmh: 25 },
  });
  const next = told.prepare(warrant(51).proceed("Kawerau", "Horomanga", "loop"));
  expect(told.refused("issue-authority", told.issuing(next)).rule).toBe("2.6");
});

test.each([
  [["up-main"], "up-main"],
  [["main"], undefined],
])("work on %j is restricted on the same mains", (tracks, main) => {
  const told = desk("waikato");
  const id = told.given(blocking("nimt").workBetween(551, 557).with({ tracks }));
  const entry = told.clear(id, { restriction: { speedKmh: 40 } });
  expect(told.state.conditions[entry.id].site.main).toBe(main);
});

test.each([0, 2.5, 201, "slow", undefined])("a speed of %s is refused, and the work stays protected", (speedKmh) => {
  const told = branch();
  const id = told.given(gang());
  expect(told.refused("clear-authority", told.clearing(id, { restriction: { speedKmh } })).status).toBe(422);
  expect(told.of(id).ended).toBeUndefined();
});
