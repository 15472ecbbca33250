import { clockTime, dayOf } from "#shared/base/time/days.ts";
import type { Instant } from "#shared/base/units.ts";
import type { Pack } from "#shared/handover/packs/pack.ts";
import type { DaySheet } from "#shared/history/day-sheet.ts";
import type { Certified } from "#shared/print/certificate-pages.ts";
import { packPages, packTitle } from "#shared/print/pack-pages.ts";
import { textPages } from "#shared/print/text-pages.ts";
import { writePdf } from "#shared/print/write-pdf.ts";
import { saveFile } from "#web/ui/save-file.ts";

// Import this lazily. It needs no server: it is cached for offline use.

const saveJson = (name: string, value: object) => saveFile(name, "json", [`${JSON.stringify(value, null, 1)}\n`]);

const packName = ({ cover: { diagram, madeAt } }: Pack, zone: string) =>
  `${diagram}-${dayOf(madeAt, zone)}-${clockTime(madeAt, zone).replace(":", "")}-pack`;

export const savePackFile = (pack: Pack, zone: string) => saveJson(packName(pack, zone), pack);

export async function savePackPdf(pack: Pack, sheet: DaySheet): Promise<void> {
  const pdf = await writePdf({ title: packTitle(pack, sheet.network), madeAt: sheet.now }, packPages(pack, sheet));
  saveFile(packName(pack, sheet.network.timeZone), "pdf", [pdf]);
}

const certificateName = ({ certificate: { diagram, day, entry } }: Certified) =>
  `${diagram}-${day}-certificate-${entry}`;

export const saveCertificateFile = (certified: Certified) =>
  saveJson(certificateName(certified), certified.certificate);

export async function saveCertificatePdf(certified: Certified, madeAt: Instant): Promise<void> {
  const pdf = await writePdf({ title: "Handover certificate", madeAt }, [textPages(certified.blocks)]);
  saveFile(certificateName(certified), "pdf", [pdf]);
}
