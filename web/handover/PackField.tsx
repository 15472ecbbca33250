import { createSignal } from "solid-js";
import type { Pack } from "#shared/packs/pack.ts";
import { readPack, requirePackSize } from "#shared/packs/read-pack.ts";
import { invalid, Refusal } from "#shared/record/refusal.ts";
import { RefusalNote } from "../forms/RefusalNote.tsx";
import { useNetwork } from "../live/shift.ts";
import { keptAnswers } from "../offline/kept.ts";

/** The record has only a pack's list of contents. The browser keeps the rest, so that a reload loses nothing. */
export const keptPack = {
  get: (handover: string) => keptAnswers.get<Pack>(`/packs/${handover}`),
  set: (handover: string, pack: Pack) => keptAnswers.set(`/packs/${handover}`, pack),
};

/** `onRead` may throw a `Refusal`. It is given nothing for a file that is not a pack. */
export function PackField(props: { onRead(pack: Pack | undefined): void }) {
  const network = useNetwork();
  const [refusal, setRefusal] = createSignal<Refusal>();
  async function read(file: File | undefined) {
    setRefusal();
    props.onRead(undefined);
    if (!file) return;
    try {
      requirePackSize(file.size);
      const bytes = await file
        .arrayBuffer()
        .catch(() => Promise.reject(invalid("unreadable-file", "That file cannot be read. Choose it again.")));
      props.onRead(readPack(new Uint8Array(bytes), network()));
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      setRefusal(error);
    }
  }
  return (
    <>
      <label class="stack handover-file">
        Pack file
        <input type="file" accept=".json,application/json" onChange={(event) => read(event.currentTarget.files?.[0])} />
      </label>
      <RefusalNote refusal={refusal()} />
    </>
  );
}
