import type { Authority } from "./authority.ts";
import { PROTECTIONS, type Terms } from "./authority-terms.ts";
import type { EntryWords } from "./entry-words.ts";

/** What the form is called. */
export function formName(authority: Authority): string {
  switch (authority.kind) {
    case "warrant":
      return "Track warrant";
    case "occupancy":
      return PROTECTIONS[authority.protection];
    case "permit":
      return "Mis.60";
    case "swa":
      return authority.form;
    case "instruction":
      return "Mis.50";
    case "vehicles":
      return "Vehicles on loop";
  }
}

/** "4", or "M0301" for a warrant that was written on paper. */
export const numberOf = (authority: Authority): string | undefined =>
  (authority.kind === "warrant" ? authority.manual?.number : undefined) ?? authority.number?.toString();

/** "Track warrant No. 4" */
export function shortTitle(authority: Authority): string {
  const number = numberOf(authority);
  return number ? `${formName(authority)} No. ${number}` : formName(authority);
}

/** "Track warrant No. 4 to 51", "Foul time for 74254" */
export function titleOf(authority: Authority): string {
  if (authority.kind === "vehicles") return `Vehicles on the loop at ${authority.at.name}`;
  return `${shortTitle(authority)} ${authority.kind === "occupancy" ? "for" : "to"} ${authority.addressee.name}`;
}

/** "Kawerau to Matahina", "between 30.00 km and 35.00 km", "at Mercer" */
export function limitsText({ from, to, movement }: Terms): string {
  if (from.metres === to.metres) return `at ${from.name}`;
  return movement === "proceeds" ? `${from.name} to ${to.name}` : `between ${from.name} and ${to.name}`;
}

/** For `describe`: an authority is given in the words that were read out. */
export const asReadOut =
  (action: string) =>
  (authority: Authority): EntryWords => {
    const clauses = authority.wording.map(({ label, text }) =>
      /^\d/.test(label) ? `(${label}) ${text}` : `${label}: ${text}`,
    );
    return { action, details: clauses.join(" ") || limitsText(authority) };
  };
