// `npm run build`, and npm's `prepare` step for `npm pack` and for installing from a git URL.
import { buildCli, buildClient, buildPage } from "./outputs.js";
import { setUp } from "./set-up.js";

// Inside an install that one of these scripts began, that script builds what it needs.
if (!process.env.PLOTLINE_INSTALLING) await setUp(buildCli, buildClient, buildPage);
