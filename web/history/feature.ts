import type { Feature } from "../desk/feature.ts";
import { PrintForm } from "./PrintForm.tsx";

export const historyFeature: Feature = {
  actions: [{ title: "Print the sheet", group: "Desk", word: "print", permission: "watch", Form: PrintForm }],
};
