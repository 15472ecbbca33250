import { A } from "@solidjs/router";
import { For, type JSX, Show } from "solid-js";
import type { ChosenFile } from "#shared/import/files/source.ts";
import { counted, type ImportProblem, someOf } from "#shared/import/import-log.ts";
import { Form } from "#web/ui/Form.tsx";
import type { ImportJob } from "./import-job.ts";
import "./admin.css";

interface ImportingProps {
  title: string;
  /** What to choose. */
  invitation: string;
  files: readonly ChosenFile[];
  onFiles(files: ChosenFile[]): void;
  reading: ImportJob<{ notes: string[] }>;
  problems: readonly ImportProblem[];
  /** What would be stored, in a sentence. Missing while there is an error. */
  summary: string | undefined;
  submit: string;
  onStore(): Promise<unknown>;
  fields: JSX.Element;
  preview: JSX.Element;
}

export const fileAndRowText = ({ file, row }: Pick<ImportProblem, "file" | "row">) =>
  row ? `${file}, row ${row}` : file;

function FileButton(props: { label: string; folder?: boolean; onFiles(files: ChosenFile[]): void }) {
  function chosen(input: HTMLInputElement) {
    const files = [...(input.files ?? [])]
      .map((blob) => ({ name: blob.webkitRelativePath.replace(/^[^/]*\//, "") || blob.name, blob }))
      // The first file gives the default name, so the order must be the command line's.
      .sort((a, b) => (a.name < b.name ? -1 : 1));
    // Otherwise the browser fires no event when a file that has just been corrected is chosen again.
    input.value = "";
    if (files.length > 0) props.onFiles(files);
  }
  return (
    <label class="button import-choose">
      {props.label}
      <input
        type="file"
        class="visually-hidden"
        multiple
        ref={(input) => input.toggleAttribute("webkitdirectory", !!props.folder)}
        onChange={(event) => chosen(event.currentTarget)}
      />
    </label>
  );
}

function Problems(props: { problems: readonly ImportProblem[]; notes: readonly string[] }) {
  const count = (severity: ImportProblem["severity"]) =>
    props.problems.filter((each) => each.severity === severity).length;
  const tally = () => (["error", "warning"] as const).filter(count).map((kind) => counted(count(kind), kind));
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls, so the keyboard must be able to reach it
    <section class="import-problems stack" aria-label="Problems" tabindex="0">
      <h2>
        {tally().join(" and ") || "No problems"}
        {count("error") > 0 ? ". Nothing can be stored until every error is mended." : ""}
      </h2>
      <Show when={props.problems.length > 0}>
        <table class="table">
          <tbody>
            <For each={props.problems}>
              {(problem) => (
                <tr>
                  <th scope="row" class={problem.severity}>
                    {problem.severity === "error" ? "Error" : "Warning"}
                  </th>
                  <td>{fileAndRowText(problem)}</td>
                  <td>
                    <p>{problem.message}</p>
                    <p class="muted">{problem.remedy}</p>
                  </td>
                </tr>
              )}
            </For>
          </tbody>
        </table>
      </Show>
      <For each={props.notes}>{(note) => <small>{note}</small>}</For>
    </section>
  );
}

/** An import's screen: the files and options on the left, and what comes of them on the right. */
export function Importing(props: ImportingProps) {
  return (
    <div class="importing">
      <aside class="column" aria-label={props.title}>
        <div class="import-fields stack">
          <A href="/admin">Back to Administration</A>
          <h1>{props.title}</h1>
          <div class="buttons">
            <FileButton label="Choose files" onFiles={props.onFiles} />
            <FileButton label="Choose a folder" folder onFiles={props.onFiles} />
          </div>
          <small>{someOf(props.files.map(({ name }) => name))}</small>
          {props.fields}
        </div>
        <div class="import-foot">
          <div role="status" class="stack" aria-label="Progress">
            <Show when={props.reading.progress()} fallback={<b>{props.summary}</b>}>
              {(progress) => (
                <>
                  <span>{progress().doing}…</span>
                  <Show when={progress().percent !== undefined} fallback={<progress aria-label="Read so far" />}>
                    <progress aria-label="Read so far" max="100" value={progress().percent ?? 0} />
                  </Show>
                </>
              )}
            </Show>
          </div>
          <Show when={props.summary && props.reading.reader()}>
            <Form submit={props.submit} submitting="Storing…" onSubmit={props.onStore} quiet />
          </Show>
        </div>
      </aside>
      <div class="import-result column" aria-busy={!!props.reading.progress()}>
        <Show
          when={props.reading.result()}
          fallback={
            <div class="screen-notice stack">
              <p role="alert">{props.reading.failure()}</p>
              <p>{props.invitation}</p>
              <p>They are read in this browser and drawn here. Nothing is stored until you say so.</p>
            </div>
          }
        >
          {(result) => (
            <>
              <Problems problems={props.problems} notes={result().notes} />
              {props.preview}
            </>
          )}
        </Show>
      </div>
    </div>
  );
}
