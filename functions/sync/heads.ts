import { WIRE_LIMITS } from "#shared/base/limits/wire.ts";
import type { RoomHead } from "#shared/wire/messages.ts";
import { type Room, roomName } from "#shared/wire/rooms.ts";
import { noticeStamps } from "../broadcast/announce.ts";
import type { Tip } from "../ledger/head.ts";
import { PencilLog } from "../pencil/pencil-log.ts";
import type { Platform } from "../platform/platform.ts";
import type { Services } from "../services.ts";

/** Readings of the store that all heartbeats within a moment share. */
class RecentReadings<T> {
  private readonly readings = new Map<string, { at: number; value: Promise<T> }>();

  constructor(private readonly platform: Platform) {}

  get(name: string, read: () => Promise<T>, { fresh = false } = {}): Promise<T> {
    const now = this.platform.clock();
    for (const [each, { at }] of this.readings) {
      if (Math.abs(now - at) < WIRE_LIMITS.positionAgeMs) break;
      this.readings.delete(each);
    }
    if (fresh) this.readings.delete(name);
    const reading = this.readings.get(name) ?? { at: now, value: read() };
    this.readings.set(name, reading);
    return reading.value;
  }
}

/** How far each room has got, for heartbeats. */
export class Heads {
  private readonly tips: RecentReadings<Tip>;
  private readonly pencil: RecentReadings<number>;
  private readonly stamps: RecentReadings<Record<string, string>>;

  constructor(private readonly services: Services) {
    this.tips = new RecentReadings(services.platform);
    this.pencil = new RecentReadings(services.platform);
    this.stamps = new RecentReadings(services.platform);
  }

  /** Behind the screen's own position only if the store really is, as after a restore. */
  async of(room: Room, screenHas: number): Promise<RoomHead> {
    const head = await this.read(room, screenHas, false);
    return head.position >= screenHas ? head : this.read(room, screenHas, true);
  }

  notices(): Promise<Record<string, string>> {
    return this.stamps.get("notices", () => noticeStamps(this.services));
  }

  private async read(room: Room, screenHas: number, fresh: boolean): Promise<RoomHead> {
    const { kind, diagram, day } = room;
    const ledger = await this.services.diagram(diagram);
    if (kind === "pencil") {
      const log = new PencilLog(this.services.platform.workingTable, diagram, day);
      return { position: await this.pencil.get(roomName(room), () => log.last(screenHas), { fresh }) };
    }
    const tip = await this.tips.get(diagram, () => ledger.openToday(), { fresh });
    if (day === tip.day) return { position: tip.position + 1, hash: tip.hash };
    const extent = day < tip.day ? await ledger.extentOf(day) : undefined;
    return { position: extent?.count ?? 0, hash: extent?.hash };
  }
}
