import { createMemo, createResource, createSignal, Show } from "solid-js";
import { orThrow, Refusal } from "#shared/base/refusal.ts";
import { dayName } from "#shared/base/time/days.ts";
import type { ChosenFile } from "#shared/import/files/source.ts";
import type { ImportProblem } from "#shared/import/import-log.ts";
import { networkSizeText } from "#shared/import/network/size.ts";
import { isRetryable } from "#web/live/api.ts";
import { useShift } from "#web/live/shift.ts";
import { createFields, given, TextField } from "#web/ui/fields.tsx";
import { useFinishImport } from "./contents.ts";
import { Importing } from "./Importing.tsx";
import { createImportJob } from "./import-job.ts";
import { DayField, RoutesField, routesIn } from "./option-fields.tsx";
import { Preview } from "./Preview.tsx";
import { sendImport } from "./send-import.ts";

const ZONES = Intl.supportedValuesOf("timeZone");

export default function ImportNetwork() {
  const { edition, today } = useShift();
  const finish = useFinishImport();
  const [files, setFiles] = createSignal<ChosenFile[]>([]);
  const { values, bind } = createFields({ name: "", timeZone: "", routes: "", from: "" });

  const reading = createImportJob(
    () => {
      const options = { name: given(values.name), timeZone: given(values.timeZone), routes: routesIn(values.routes) };
      return files().length > 0 ? { files: files(), options } : undefined;
    },
    (reader, { files, options }, onProgress) => reader.network(files, options, onProgress),
  );
  const read = createMemo(() => reading.result()?.read);
  // With no day chosen the server takes today, which for a first edition only the new network's zone can tell.
  const query = () => ({ from: values.from || undefined });

  /** Only the server knows what the edition would strand, and which stored trains it would break. */
  const [checked] = createResource(
    () => {
      const edition = read();
      return edition && { ...edition, query: query() };
    },
    async ({ network, body, query }): Promise<ImportProblem[]> => {
      const answer = await sendImport("POST /network", { query: { ...query, check: "true" }, body });
      if (!(answer instanceof Refusal)) return answer.problems;
      const file = network.name;
      const remedy = answer.extras.remedy ?? "";
      return isRetryable(answer) ? [] : [{ severity: "error", file, message: answer.message, remedy }];
    },
    { initialValue: [] },
  );
  const problems = () => [...(read() ? checked.latest : []), ...(reading.result()?.problems ?? [])];

  function summary() {
    const network = read()?.network;
    const sound = network && problems().every(({ severity }) => severity !== "error");
    return sound ? `${network.name}: ${networkSizeText(network)}, in ${network.timeZone} time.` : undefined;
  }

  async function store() {
    const edition = read();
    if (!edition) return;
    const answer = orThrow(await sendImport("POST /network", { query: query(), body: edition.body }));
    await finish(
      answer.changed,
      `Stored ${edition.network.name}, from ${values.from ? dayName(values.from) : "today"}.`,
    );
  }

  return (
    <Importing
      title={edition.value() ? "Import a new edition" : "Import a network"}
      invitation="Choose your network's workbook or CSV files, or a GTFS feed to start it from."
      files={files()}
      onFiles={setFiles}
      reading={reading}
      problems={problems()}
      summary={summary()}
      submit="Store the network"
      onStore={store}
      fields={
        <>
          <TextField label="Name" hint="As the files say, if left empty." {...bind("name")} />
          <TextField
            label="Time zone"
            hint="As the files say, if left empty. It cannot be changed later."
            suggestions={ZONES}
            {...bind("timeZone")}
          />
          <Show when={edition.value()}>
            <DayField
              label="From"
              hint={`Sheets before ${dayName(values.from || today())} keep their edition.`}
              {...bind("from")}
              value={values.from || today()}
            />
          </Show>
          <RoutesField {...bind("routes")} />
        </>
      }
      preview={
        <Show when={read()?.network} keyed>
          {(network) => <Preview network={network} day={today()} />}
        </Show>
      }
    />
  );
}
