import { expect, test } from "vitest";
import { at, story } from "#test/support/diagram-story.ts";
import { auditAttention } from "./audit.ts";
import { auditMarks } from "./marks.ts";

test("3.4, 2.2: an NCM audits in purple, and what is to be put right waits for the controller, past midnight", () => {
  const sheet = story("waikato");
  const note = { text: "No time for 231", line: "nimt", at: { place: "Huntly" } };
  expect(sheet.refused("audit-diagram", note, "tc1").status).toBe(403);
  expect(sheet.refused("audit-diagram", { ...note, at: { place: "Otahuhu" } }, "ncm1").code).toBe("off-the-diagram");
  sheet.send("audit-diagram", { ...note, text: "Checked" }, "ncm1");
  const { id } = sheet.send("audit-diagram", { ...note, toMend: true }, "ncm1");
  const inks = auditMarks(sheet).flatMap(({ marks }) => marks.flatMap((mark) => mark.words ?? mark));
  expect(new Set(inks.map(({ ink }) => ink))).toEqual(new Set(["purple"]));

  sheet.setClock(at("00:05", "2027-03-11"));
  expect(Object.keys(sheet.state.audits)).toEqual([id]);
  const [{ settle }] = auditAttention(sheet);
  expect(sheet.refused(settle.command, settle.body, "tc2").code).toBe("not-holder");
  sheet.send(settle.command, settle.body);
  expect(auditAttention(sheet)).toEqual([]);
});
