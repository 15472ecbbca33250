import { createSignal, For } from "solid-js";
import type { Certified } from "#shared/control/certify.ts";
import type { Pack } from "#shared/packs/pack.ts";
import { Refusal } from "#shared/record/refusal.ts";
import { useWorkplace } from "../desk/workplace.ts";
import { RefusalNote } from "../forms/RefusalNote.tsx";
import { useShift } from "../live/shift.ts";
import { withUnsent } from "./own-pack.ts";

type Files = typeof import("./files.ts");

const NOT_KEPT = new Refusal(503, "cannot-print", "This browser has not kept the means to save files. Work on paper.");

function SaveButtons(props: { saves: Record<string, (files: Files) => unknown> }) {
  const [refusal, setRefusal] = createSignal<Refusal>();
  async function run(save: (files: Files) => unknown) {
    try {
      await save(await import("./files.ts").catch(() => Promise.reject(NOT_KEPT)));
      setRefusal();
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      setRefusal(error);
    }
  }
  return (
    <>
      <div class="buttons">
        <For each={Object.entries(props.saves)}>
          {([label, save]) => (
            <button type="button" onClick={() => run(save)}>
              {label}
            </button>
          )}
        </For>
      </div>
      <RefusalNote refusal={refusal()} />
    </>
  );
}

export function CertificateButtons(props: { certified: Certified }) {
  const { now } = useWorkplace();
  const saves = {
    "Certificate (PDF)": (files: Files) => files.saveCertificatePdf(props.certified, now()),
    "File to verify": (files: Files) => files.saveCertificateFile(props.certified),
  };
  return <SaveButtons saves={saves} />;
}

/** Both files are of the same pack, which is made at the first click. */
export function PackButtons(props: { diagram: string; make(): Pack | Promise<Pack> }) {
  const [workplace, shift] = [useWorkplace(), useShift()];
  let made: Pack | undefined;
  async function pack() {
    made ??= await props.make();
    return made;
  }
  const sheet = () => ({
    ...withUnsent(workplace, shift, props.diagram),
    runs:
      workplace
        .diagrams()
        .find(({ id }) => id === props.diagram)
        ?.runs() ?? [],
  });
  const saves = {
    "Save the pack file": async (files: Files) => files.savePackFile(await pack(), workplace.network().timeZone),
    "Save the PDF": async (files: Files) => files.savePackPdf(await pack(), sheet()),
  };
  return <SaveButtons saves={saves} />;
}
