import { createEffect, createRoot, createSignal } from "solid-js";
import { kept } from "../offline/kept.ts";

type Theme = "day" | "night";

const preferred = (): Theme => (matchMedia("(prefers-color-scheme: dark)").matches ? "night" : "day");
const [theme, setTheme] = createSignal(kept.get<Theme>("theme") ?? preferred());
createRoot(() => createEffect(() => document.documentElement.setAttribute("data-theme", theme())));

export { theme };

export function toggleTheme(): void {
  kept.set("theme", setTheme(theme() === "day" ? "night" : "day"));
}
