import { invalid } from "#shared/base/refusal.ts";
import type { Pack } from "#shared/handover/packs/pack.ts";
import { readPack, requirePackSize } from "#shared/handover/packs/read-pack.ts";
import { useShift } from "#web/live/shift.ts";
import { createAction } from "#web/ui/action.ts";
import { RefusalNote } from "#web/ui/RefusalNote.tsx";
import { cachedAnswers } from "#web/ui/storage.ts";

/** The record has only a pack's list of contents. The browser keeps the rest, so that a reload loses nothing. */
export const cachedPack = {
  get: (handover: string) => cachedAnswers.get<Pack>(`/packs/${handover}`),
  set: (handover: string, pack: Pack) => cachedAnswers.set(`/packs/${handover}`, pack),
};

/** `onRead` may throw a `Refusal`. It gets undefined for a file that is not a pack. */
export function PackField(props: { onRead(pack: Pack | undefined): void }) {
  const { network } = useShift();
  async function read(file: File | undefined) {
    props.onRead(undefined);
    if (!file) return;
    requirePackSize(file.size);
    const bytes = await file
      .arrayBuffer()
      .catch(() => Promise.reject(invalid("unreadable-file", "That file cannot be read. Choose it again.")));
    props.onRead(readPack(new Uint8Array(bytes), network()));
  }
  const { run, refusal } = createAction(read, { overlapping: true });
  return (
    <>
      <label class="stack handover-file">
        Pack file
        <input type="file" accept=".json,application/json" onChange={(event) => run(event.currentTarget.files?.[0])} />
      </label>
      <RefusalNote refusal={refusal()} />
    </>
  );
}
