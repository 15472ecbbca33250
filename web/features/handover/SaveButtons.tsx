import { For } from "solid-js";
import { Refusal } from "#shared/base/refusal.ts";
import type { Pack } from "#shared/handover/packs/pack.ts";
import type { Certified } from "#shared/print/certificate-pages.ts";
import { createAction } from "#web/ui/action.ts";
import { Button } from "#web/ui/Button.tsx";
import { RefusalNote } from "#web/ui/RefusalNote.tsx";
import { useWorkplace } from "#web/workplace/workplace.ts";
import { sheetToPack } from "./own-pack.ts";

type Files = typeof import("./files.ts");

const NOT_CACHED = new Refusal(
  503,
  "cannot-print",
  "This browser has not kept the means to save files. Work on paper.",
);

function SaveButtons(props: { saves: Record<string, (files: Files) => unknown> }) {
  const load = () => import("./files.ts").catch(() => Promise.reject(NOT_CACHED));
  const { run, refusal } = createAction(async (save: (files: Files) => unknown) => save(await load()), {
    overlapping: true,
  });
  return (
    <>
      <div class="buttons">
        <For each={Object.entries(props.saves)}>
          {([label, save]) => <Button label={label} onClick={() => run(save)} />}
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
  const workplace = useWorkplace();
  let made: Pack | undefined;
  async function pack() {
    made ??= await props.make();
    return made;
  }
  const sheet = () => ({ ...sheetToPack(workplace, props.diagram), runs: workplace.diagram(props.diagram).runs() });
  const saves = {
    "Save the pack file": async (files: Files) => files.savePackFile(await pack(), workplace.network().timeZone),
    "Save the PDF": async (files: Files) => files.savePackPdf(await pack(), sheet()),
  };
  return <SaveButtons saves={saves} />;
}
