import { expect, onTestFinished, test } from "vitest";
import { playRecentPast } from "#cli/demo/day.ts";
import { sampleNetwork } from "#networks/sample/index.ts";
import { HOUR_MS } from "#shared/base/units.ts";
import { mayBeOn, presencesOn } from "#shared/model/presence/presence.ts";
import { alarms } from "#shared/subjects/authorities/alarms/alarms.ts";
import { blocking } from "#test/support/authority-story.ts";
import { startRailway } from "#test/support/railway.ts";

test("the demo opens with no alarm and no forgotten train, and an occupancy can be given between its trains", async () => {
  const railway = await startRailway({ timetable: true });
  onTestFinished(() => railway.close());
  await playRecentPast(railway.services);

  const now = railway.clock();
  for (const { id } of sampleNetwork.diagrams) {
    const traffic = { ...(await railway.services.viewOf(id, now)), now };
    const onTrack = presencesOn(traffic).filter(
      (one) => one.journey.run?.kind !== "metro" && mayBeOn(one, now).length > 0,
    );
    const forgotten = onTrack.filter(({ journey }) => journey.run.points.at(-1).arrive < now - HOUR_MS / 4);
    expect({ id, alarms: alarms(traffic), forgotten: forgotten.map(({ number }) => number) }).toEqual({
      id,
      alarms: [],
      forgotten: [],
    });
  }

  const { command, body } = blocking("nimt", "9")
    .workBetween(580, 585)
    .with({ tracks: ["up-main"] })
    .clearBy("12:20");
  expect(await (await railway.as("stand-in-waikato")).send("waikato", command, body)).toMatchObject({ status: 200 });
});
