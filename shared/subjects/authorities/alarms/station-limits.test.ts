import { describe, expect, it } from "vitest";
import { branch, reportOnBranch as report, warrant } from "#test/support/authority-story.ts";

describe("a warrant that starts or ends at a station's signal or points", () => {
  it("L2 11.6: a train goes in from Kawerau's home signal under signals", () => {
    const told = branch();
    told.given(warrant(52).proceed("Murupara", { signal: "4RAB" }));
    report(told, "52", "departed", "Murupara");
    told.wait(70);
    report(told, "52", "arrived", "Kawerau");
    expect(told.alarms()).toEqual([]);
  });

  it.each([
    ["recorded at Kawerau", true],
    ["not yet recorded", false],
  ])("L2 11.6: a train that is %s goes out to the departure signal under signals", (_, isRecorded) => {
    const told = branch();
    if (isRecorded) report(told, "51", "arrived", "Kawerau", { track: "loop" });
    told.wait(5);
    told.given(warrant(51).proceed({ signal: "4L" }, "Murupara"));
    told.wait(1);
    report(told, "51", "departed", "Kawerau", { towards: "Matahina" });
    expect(told.alarms()).toEqual([]);
    told.wait(30);
    report(told, "51", "passed", "Matahina");
    expect(told.alarms()).toEqual([]);
  });

  it("12.1: a train that comes in to the home signal has no authority to go out again", () => {
    const told = branch();
    told.given(warrant(52).proceed("Murupara", { signal: "4RAB" }));
    told.wait(70);
    report(told, "52", "arrived", "Kawerau");
    told.wait(20);
    report(told, "52", "departed", "Kawerau", { towards: "Matahina" });
    expect(told.alarms()).toEqual(["no-authority"]);
  });

  it("12.1: one to the points at Horomanga takes its train into the station, and no further", () => {
    const told = branch();
    told.given(warrant(51).proceed("Kawerau", { points: "1" }));
    report(told, "51", "departed", "Kawerau");
    told.wait(60);
    report(told, "51", "arrived", "Horomanga");
    expect(told.alarms()).toEqual([]);
    told.wait(15);
    report(told, "51", "arrived", "Murupara");
    expect(told.alarms()).toEqual(["no-authority"]);
  });
});
