import { proxy, type Remote, wrap } from "comlink";
import { type Accessor, batch, createEffect, createSignal, onCleanup } from "solid-js";
import type { OnProgress, Reader } from "./reader.ts";

/** Long enough that a name being typed does not start the reading again at each letter. */
const PAUSE_MS = 300;
const FAILED = "The browser could not finish reading these files. Reload and try again, or use `plotline import`.";

export interface ImportJob<Result> {
  /** The last result stays while the files are read again, so that the list being worked through does not vanish. */
  result: Accessor<Result | undefined>;
  /** The worker that gave `result`. Undefined while `result` is out of date. */
  reader: Accessor<Remote<Reader> | undefined>;
  progress: Accessor<{ doing: string; percent?: number } | undefined>;
  failure: Accessor<string | undefined>;
}

/** Reads the files whenever `request` changes. Each reading has its own worker, and ends the one before. */
export function createImportJob<Request, Result>(
  request: Accessor<Request | undefined>,
  read: (reader: Remote<Reader>, request: Request, onProgress: OnProgress) => Promise<Result>,
): ImportJob<Result> {
  const [result, setResult] = createSignal<Result>();
  const [reader, setReader] = createSignal<Remote<Reader>>();
  const [progress, setProgress] = createSignal<{ doing: string; percent?: number }>();
  const [failure, setFailure] = createSignal<string>();

  createEffect(() => {
    const asked = request();
    batch(() => {
      setReader();
      setFailure();
      setProgress(asked ? { doing: "Opening the files" } : undefined);
    });
    if (!asked) return void setResult();

    let worker: Worker | undefined;
    const fail = () =>
      worker &&
      batch(() => {
        setResult();
        setProgress();
        setFailure(FAILED);
      });
    const start = setTimeout(() => {
      worker = new Worker(new URL("./reader.ts", import.meta.url), { type: "module" });
      worker.addEventListener("error", fail);
      const remote = wrap<Reader>(worker);
      // Progress comes by a channel of its own, so the last of it may follow the result.
      const onProgress: OnProgress = (doing, percent) => void (worker && progress() && setProgress({ doing, percent }));
      read(remote, asked, proxy(onProgress)).then(
        (found) =>
          worker &&
          batch(() => {
            setResult(() => found);
            setReader(() => remote);
            setProgress();
          }),
        fail,
      );
    }, PAUSE_MS);
    onCleanup(() => {
      clearTimeout(start);
      worker?.terminate();
      worker = undefined;
    });
  });
  return { result, reader, progress, failure };
}
