import { expect, test } from "vitest";
import { at, iso } from "#test/support/diagram-story.ts";
import { twoDesks } from "#test/support/two-desks.ts";
import { demoAgreements } from "./agreements.ts";
import { demoAuthorities } from "./authorities.ts";

test("a stand-in agrees to an occupancy and to its extension, and leaves the read-out to its own controller", () => {
  const { told, id } = twoDesks();
  function answer() {
    for (const { command, body } of demoAgreements(told.situation("tc2"))) told.send(command, body, "tc2");
  }
  answer();
  expect(demoAuthorities(told.situation("tc2")).filter(({ body }) => body.authority === id)).toEqual([]);
  told.issue(id);
  const extension = { authority: id, clearBy: iso("14:00") };
  told.send("request-extension", extension);
  answer();
  expect(demoAgreements(told.situation("tc2"))).toEqual([]);
  told.send("extend-authority", extension);
  expect(told.of(id).clearBy).toBe(at("14:00"));
});
