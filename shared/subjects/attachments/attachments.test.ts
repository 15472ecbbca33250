import { describe, expect, test } from "vitest";
import { FILE_LIMITS } from "#shared/base/limits/files.ts";
import { itemsInEffect } from "#shared/handover/walk.ts";
import { story } from "#test/support/diagram-story.ts";
import { requireFileSize, requireFileType } from "./content.ts";

describe("a file's type is told by its content", () => {
  const typeOf = (start) => requireFileType(Buffer.from(start, "latin1"));

  test.each([
    ["\xff\xd8\xff\xe1\x00\x10Exif", "image/jpeg"],
    ["\x89PNG\r\n\x1a\n\x00\x00\x00\rIHDR", "image/png"],
    ["RIFF\n\r\x00\x00WEBPVP8X", "image/webp"],
    ["%PDF-1.7\n", "application/pdf"],
  ])("%j is %s", (start, type) => expect(typeOf(start)).toBe(type));

  test.each(["<svg onload=1>", "<html>%PDF-1.7", "RIFF\x00\x00\x00\x00WAVEfmt ", "PK\x03\x04", "\xff\xd8"])(
    "%j is refused",
    (start) => expect(() => typeOf(start)).toThrow("not a JPEG, PNG, WebP or PDF"),
  );

  test("HEIC is refused by name", () => expect(() => typeOf("\x00\x00\x00\x18ftypheic")).toThrow("in HEIC"));
});

test("a file is neither empty nor past the limit", () => {
  expect(() => requireFileSize(FILE_LIMITS.fileBytes)).not.toThrow();
  expect(() => requireFileSize(FILE_LIMITS.fileBytes + 1)).toThrow("is 25.1 MB. A file may be at most 25 MB");
  expect(() => requireFileSize(0)).toThrow("empty");
});

describe("3.9: what is in effect goes with a handover", () => {
  const file = { type: "application/pdf", bytes: 10, sha256: "0".repeat(64) };
  const warning = { ...file, title: "Heavy rain", kind: "weather-warning", inEffect: true };
  const briefed = (told, since) =>
    itemsInEffect(told, ["midland-east"], since).map(({ kind, title, lines }) => `${kind}: ${title}. ${lines}`);

  test("it is briefed, and stays over midnight, while others do neither", () => {
    const told = story("midland");
    const { id } = told.send("attach-file", warning);
    told.send("attach-file", { ...file, title: "Slip at Cass" });
    expect(briefed(told)).toEqual(["Severe weather warning: Heavy rain. In effect. A copy is attached to the sheet."]);
    told.wait(24 * 60);
    expect(Object.keys(told.state.attachments)).toEqual([id]);
    told.send("mark-attachment", { attachment: id, inEffect: false });
    expect(briefed(told)).toEqual([]);
  });

  test("its end is briefed in a handover that had begun, and a struck one stays struck", () => {
    const told = story("midland");
    const { id: attachment, n } = told.send("attach-file", warning);
    const struck = told.send("strike-attachment", { attachment, reason: "Last week's" });
    expect(itemsInEffect(told, ["midland-east"], n)).toMatchObject([
      { lines: ["Struck through: Last week's"], revised: struck.n },
    ]);
    expect(told.refused("mark-attachment", { attachment, inEffect: true }).code).toBe("attachment-struck");
  });

  test("only a holder or an NCM says what is in effect, though an incoming controller may attach", () => {
    const told = story("midland");
    expect(told.refused("attach-file", warning, "tc2").code).toBe("not-holder");
    const { id: attachment } = told.send("attach-file", { ...file, title: "Paper sheet" }, "tc2");
    expect(told.refused("mark-attachment", { attachment, inEffect: true }, "planner1").code).toBe("not-holder");
    told.send("mark-attachment", { attachment, inEffect: true }, "ncm1");
    expect(briefed(told)).toHaveLength(1);
  });
});
