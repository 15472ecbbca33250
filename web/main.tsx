import "@fontsource-variable/inter";
import "./theme.css";
import "./no-eval.ts";
import { render } from "solid-js/web";
import { App } from "./frame/App.tsx";

render(() => <App />, document.body);

// Without it the page still works. It only cannot be reloaded while the server is away.
navigator.serviceWorker?.register("/service-worker.js").catch(() => undefined);
