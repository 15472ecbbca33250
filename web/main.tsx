import "@fontsource-variable/inter";
import "./ui/theme.css";
import "./ui/no-eval.ts";
import { render } from "solid-js/web";
import { App } from "./app/App.tsx";

/** The worker fetches every file of the page, so it waits until the sheet has had time to open. */
const OPENING_MS = 2000;

render(() => <App />, document.body);

// Without the worker the page still works, but cannot be reloaded while the server is away.
if (import.meta.env.PROD)
  setTimeout(() => navigator.serviceWorker?.register("/service-worker.js").catch(() => undefined), OPENING_MS);
