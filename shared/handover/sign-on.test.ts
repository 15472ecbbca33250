import { describe, expect, it } from "vitest";
import { story } from "#test/support/diagram-story.ts";

describe("a request for a handover", () => {
  const asked = () => {
    const told = story("midland");
    told.send("request-handover", { desk: "midland", areas: Object.keys(told.state.holders) }, "tc2");
    return told;
  };

  it("stops asking for an area that is left unattended", () => {
    const told = asked();
    const [left, ...kept] = Object.keys(told.state.holders);
    told.send("leave-areas", { areas: [left] });
    expect(told.state.handoverRequests.tc2.areas).toEqual(kept);
    told.send("leave-areas", { areas: kept });
    expect(told.state.handoverRequests).toEqual({});
  });
});
