import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";

const NAMES = ["chromium", "chromium-browser", "google-chrome", "google-chrome-stable", "chrome.exe"];
const ON_MACOS = ["Chromium", "Google Chrome"].map((name) => `/Applications/${name}.app/Contents/MacOS/${name}`);

export const NO_CHROMIUM =
  "Chromium was not found. Put it on the PATH, or set PLOTLINE_CHROMIUM to the program's path.";

/** This list replaces Playwright's own, so it repeats those that matter here. */
const FEATURES_OFF = [
  // Every new window would load two hidden pages for its address bar, which takes a second of processor time.
  ["WebUIOmniboxPopup", "WebUIOmniboxAimPopup"],
  // These call out.
  ["AimEnabled", "LensOverlay", "MediaRouter", "NetworkTimeServiceQuerying", "OptimizationHints", "PreconnectToSearch"],
  // These get in the way of driving a page.
  ["AvoidUnnecessaryBeforeUnloadCheckSync", "DestroyProfileOnBrowserClose", "HttpsUpgrades", "PaintHolding"],
].flat();

/** These keep the browser from calling anywhere but the server under test. */
export const CHROMIUM_FLAGS = [
  "--disable-gpu",
  "--disable-quic",
  "--no-first-run",
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
  `--disable-features=${FEATURES_OFF}`,
];

export function findChromium(): string | undefined {
  const { PLOTLINE_CHROMIUM, PATH = "" } = process.env;
  const onPath = NAMES.flatMap((name) => PATH.split(delimiter).map((folder) => join(folder, name)));
  return (PLOTLINE_CHROMIUM ? [PLOTLINE_CHROMIUM] : [...onPath, ...ON_MACOS]).find((path) => existsSync(path));
}
