import { WIRE_LIMITS } from "#shared/base/limits/wire.ts";
import type { RoomHead } from "#shared/wire/messages.ts";
import { type Room, roomName } from "#shared/wire/rooms.ts";
import { noticeStamps } from "../broadcast/announce.ts";
import { PencilLog } from "../pencil/pencil-log.ts";
import type { Services } from "../services.ts";

/** How far each room has got, for heartbeats. */
export class RoomHeads {
  private readonly reads = new Map<string, { at: number; value: Promise<unknown> }>();

  constructor(private readonly services: Services) {}

  /** A room's head. It is behind the screen's own position only if the store really is, as after a restore. */
  async of(room: Room, screenHas: number): Promise<RoomHead> {
    const head = await this.read(room, screenHas, false);
    return head.position >= screenHas ? head : this.read(room, screenHas, true);
  }

  notices(): Promise<Record<string, string>> {
    return this.sharedRead("notices", () => noticeStamps(this.services));
  }

  private async read(room: Room, screenHas: number, fresh: boolean): Promise<RoomHead> {
    const { kind, diagram, day } = room;
    const ledger = await this.services.diagram(diagram);
    if (kind === "pencil") {
      const log = new PencilLog(this.services.platform.workingTable, diagram, day);
      return { position: await this.sharedRead(`pencil ${roomName(room)}`, () => log.last(screenHas), fresh) };
    }
    const tip = await this.sharedRead(`tip ${diagram}`, () => ledger.openToday(), fresh);
    if (day === tip.day) return { position: tip.position + 1, hash: tip.hash };
    const extent = day < tip.day ? await ledger.extentOf(day) : undefined;
    return { position: extent?.count ?? 0, hash: extent?.hash };
  }

  /** All heartbeats within a moment share one read of the store, unless a `fresh` one is needed. */
  private sharedRead<T>(name: string, read: () => Promise<T>, fresh = false): Promise<T> {
    const now = this.services.platform.clock();
    for (const [each, { at }] of this.reads) {
      if (Math.abs(now - at) < WIRE_LIMITS.positionAgeMs) break;
      this.reads.delete(each);
    }
    if (fresh) this.reads.delete(name);
    const shared = this.reads.get(name) ?? { at: now, value: read() };
    this.reads.set(name, shared);
    return shared.value as Promise<T>;
  }
}
