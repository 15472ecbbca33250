// Playwright's global set-up.
import { buildPage } from "./outputs.js";

export default () => buildPage(process.env.PLOTLINE_PAGE_DIR);
