import * as Y from "yjs";
import { WIRE_LIMITS } from "#shared/base/limits/wire.ts";
import { invalid, pastLimit, Refusal } from "#shared/base/refusal.ts";
import { MISSING_EDITS } from "#shared/wire/messages.ts";
import { tooLargeForPencil } from "#shared/wire/pencil-size.ts";
import type { PencilLog } from "./pencil-log.ts";

/** Each lost race means that another writer succeeded. */
const MAX_PASSES = 100;
const MAX_READS = 5;

const malformed = () => invalid("malformed-update", "That pencil change was damaged, so it was not saved.");
const hasGaps = ({ store }: Y.Doc) => store.pendingStructs !== null || store.pendingDs !== null;

/** A function's copy of one sheet's pencil. Each update is tried on it before it is stored. */
export class PencilSheet {
  private doc = new Y.Doc();
  private position = 0;
  /** No less than the document's encoded size. */
  private bytes = 0;
  private queue: Promise<unknown> = Promise.resolve();

  constructor(private readonly log: PencilLog) {}

  /** Calls `look` with the document as the store has it now. */
  read<T>(look: (doc: Y.Doc, position: number) => T): Promise<T> {
    return this.enqueue(async () => {
      await this.catchUp();
      return look(this.doc, this.position);
    });
  }

  /** Whether the update would change nothing. */
  async has(update: Uint8Array): Promise<boolean> {
    checkWellFormed(update);
    return Y.snapshotContainsUpdate(await this.read(Y.snapshot), update);
  }

  /** Gives the update's position once it is stored, or undefined if all of it already was. */
  async store(update: Uint8Array): Promise<number | undefined> {
    checkWellFormed(update);
    return this.enqueue(async () => {
      // A copy that is behind is good enough to start from: its conditional write fails.
      if (this.position === 0) await this.catchUp();
      if (!(await this.applyUnstored(update))) return undefined;
      for (let pass = 0; pass < MAX_PASSES; pass++) {
        if (await this.log.append(this.position + 1, update)) return ++this.position;
        await this.catchUp();
      }
      throw new Error("The sheet's pencil is too busy to take an update.");
    });
  }

  /** For the writer of a position to call, once nobody is waiting on it. */
  async compactIfDue(written: number): Promise<void> {
    if (written % WIRE_LIMITS.pencilUpdatesBetweenSnapshots !== 0) return;
    const { position, state } = await this.read((doc, position) => ({ position, state: Y.encodeStateAsUpdate(doc) }));
    await this.log.compact(position, state);
  }

  /** Applies an update that is not yet stored. False if it changes nothing. */
  private async applyUnstored(update: Uint8Array): Promise<boolean> {
    let changed = false;
    const noteChange = () => {
      changed = true;
    };
    this.doc.once("update", noteChange);
    try {
      Y.applyUpdate(this.doc, update);
    } catch {
      throw malformed();
    }
    this.doc.off("update", noteChange);
    if (hasGaps(this.doc)) {
      await this.catchUp().catch((error) => {
        // Yjs applies a held-back update once the missing edits arrive, so a malformed one may throw only now.
        throw error instanceof TypeError ? malformed() : error;
      });
      if (hasGaps(this.doc))
        throw new Refusal(409, MISSING_EDITS, "That pencil change builds on others that were never saved.");
      changed = true;
    }
    if (changed) this.checkSizeWith(update);
    return changed;
  }

  private checkSizeWith(update: Uint8Array): void {
    this.bytes += update.length;
    if (this.bytes <= WIRE_LIMITS.pencilSheetBytes) return;
    this.bytes = Y.encodeStateAsUpdate(this.doc).length;
    const onlyRubsOut = Y.decodeUpdate(update).structs.length === 0;
    if (this.bytes > WIRE_LIMITS.pencilSheetBytes && !onlyRubsOut)
      throw pastLimit("This sheet has no room for more pencil. Rub some out first.");
  }

  private async catchUp(): Promise<void> {
    for (let tries = 0; tries < MAX_READS; tries++) {
      const later = await this.log.after(this.position);
      if (!later) continue;
      this.doc.transact(() => {
        for (const update of later.updates) Y.applyUpdate(this.doc, update);
      });
      for (const update of later.updates) this.bytes += update.length;
      this.position = later.position;
      return;
    }
    throw new Error("Part of the sheet's stored pencil is missing.");
  }

  /** Runs work one piece at a time. A failure may leave unstored edits in the document, so the document is dropped. */
  private enqueue<T>(work: () => Promise<T>): Promise<T> {
    const result = this.queue.then(work);
    this.queue = result.catch(() => {
      this.doc = new Y.Doc();
      this.position = 0;
      this.bytes = 0;
    });
    return result;
  }
}

function checkWellFormed(update: Uint8Array): void {
  const tooLarge = tooLargeForPencil(update);
  if (tooLarge) throw pastLimit(tooLarge);
  try {
    Y.decodeUpdate(update);
  } catch {
    throw malformed();
  }
}
