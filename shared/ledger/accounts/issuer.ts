/** Where a sign-in through OpenID Connect begins. A refusal for want of a sign-in links to it, if there is an issuer. */
export const ISSUER_PATH = "/api/session/issuer";

/** Why a sign-in at the issuer failed. The page is sent only the code, so a link cannot put its own text there. */
export const ISSUER_FAULTS = {
  "issuer-lapsed": "That sign-in took too long, or was begun in another browser. Try again.",
  "issuer-refused": "Your railway's sign-in service did not sign you in. Try again, or ask an administrator.",
  "no-role": "You have no role in Plotline. Ask an administrator to give you one.",
  disabled: "Your account is disabled. Ask an administrator.",
  "someone-else": "Someone else signed in. Try again with the right account.",
} as const;
export type IssuerFault = keyof typeof ISSUER_FAULTS;

export const isIssuerFault = (code: string): code is IssuerFault => Object.hasOwn(ISSUER_FAULTS, code);
