import { Refusal, type RefusalExtras, type RefusalStatus } from "./refusal.ts";

export const PROBLEM_TYPE = "application/problem+json";

/** A refusal as it crosses HTTP (RFC 9457). */
export interface Problem extends RefusalExtras {
  status: RefusalStatus;
  code: string;
  detail: string;
}

export const problemOf = ({ status, code, message, extras }: Refusal): Problem => ({
  status,
  code,
  detail: message,
  ...extras,
});

export const refusalOf = ({ status, code, detail, ...extras }: Problem) => new Refusal(status, code, detail, extras);
