import { blocking, branch } from "./authority-story.ts";

/** Controller 1 has the west of the ECMT and Controller 2 the east. Controller 1 has prepared an occupancy in both. */
export function twoDesks() {
  const told = branch({ signedOn: false });
  told.send("sign-on", { desk: "bay-of-plenty", areas: ["ecmt-west"] });
  told.send("sign-on", { desk: "waikato", areas: ["ecmt-east"] }, "tc2");
  const boundary = told.network.areas.find(({ id }) => id === "ecmt-west").spans[0].to / 1000;
  return { told, id: told.prepare(blocking("ecmt").workBetween(Math.floor(boundary) - 2, Math.ceil(boundary) + 2)) };
}
