import { createEffect, createRoot, createSignal } from "solid-js";
import { storage } from "./storage.ts";

type Theme = "day" | "night";

const preferred = (): Theme => (matchMedia("(prefers-color-scheme: dark)").matches ? "night" : "day");
const [theme, setTheme] = createSignal(storage.get<Theme>("theme") ?? preferred());
createRoot(() => createEffect(() => document.documentElement.setAttribute("data-theme", theme())));

export { theme };

export function toggleTheme(): void {
  storage.set("theme", setTheme(theme() === "day" ? "night" : "day"));
}
