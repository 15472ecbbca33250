import { addDays } from "#shared/base/time/days.ts";
import type { Day } from "#shared/base/units.ts";
import type { Entry } from "#shared/ledger/entry.ts";
import type { OpenInk } from "./sync/open-room.ts";

/** A program that was away for long catches up this many days at a time. */
const MAX_DAYS_OPEN = 4;

/** A diagram's record, read an entry at a time from one day's ink into the next. */
export class InkTrail {
  /** The day being read, and those after it. */
  private open: { day: Day; ink: OpenInk }[] = [];
  private nextToOpen: Day | undefined;
  private last: Entry | undefined;

  constructor(
    private readonly openInk: (day: Day) => OpenInk,
    private readonly onChange: () => void,
  ) {}

  /** Opens the days up to tomorrow, so that nothing is late at midnight. The trail starts at the first `today`. */
  openUpTo(today: Day): void {
    // A day on which nobody wrote or watched has no entries, and by the day after next it never will.
    this.close(({ day, ink }) => day < addDays(today, -1) && ink.loaded.value && ink.entries.length === 0);
    this.nextToOpen ??= today;
    while (this.nextToOpen <= addDays(today, 1) && this.open.length < MAX_DAYS_OPEN) {
      const day: Day = this.nextToOpen;
      const ink = this.openInk(day);
      ink.onEntries(this.onChange);
      ink.onReset(() => {
        if (this.last?.day === day) this.last = undefined;
      });
      this.open.push({ day, ink });
      this.nextToOpen = addDays(day, 1);
    }
  }

  /** The entry that follows the last one given, if it has come. A day's opening may come before the old day's end. */
  next(): Entry | undefined {
    const { last } = this;
    const entry = last
      ? this.open
          .map(({ day, ink }) => ink.entries[day === last.day ? last.position + 1 : 0])
          .find((candidate) => candidate?.previous === last.hash)
      : this.open.find(({ ink }) => !ink.loaded.value || ink.entries.length > 0)?.ink.entries[0];
    if (!entry) return undefined;
    this.last = entry;
    this.close(({ day }) => day < entry.day);
    return entry;
  }

  private close(done: (sheet: { day: Day; ink: OpenInk }) => boolean): void {
    const closing = this.open.filter(done);
    for (const { ink } of closing) ink.close();
    this.open = this.open.filter((sheet) => !closing.includes(sheet));
  }
}
