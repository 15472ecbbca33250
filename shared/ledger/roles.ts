import { z } from "zod";
import { forbidden } from "#shared/base/refusal.ts";
import type { Instant } from "#shared/base/units.ts";

export const ROLES = ["controller", "ncm", "lead", "planner", "signaller", "auditor", "admin"] as const;
export const roleSchema = z.enum(ROLES);
export type Role = z.infer<typeof roleSchema>;

export const ROLE_NAMES: Record<Role, string> = {
  controller: "Train Controller",
  ncm: "Network Control Manager",
  lead: "Network Access and Control leader",
  planner: "Planner",
  signaller: "Signaller",
  auditor: "Auditor",
  admin: "Administrator",
};

/**
 * Who may send what. Every command and route names one of these. Where a command touches track, its decision also
 * asks whether the sender holds that area.
 */
export const PERMISSIONS = {
  watch: ROLES,
  control: ["controller"],
  pencil: ["controller", "planner"],
  "plan-work": ["planner", "ncm", "controller"],
  "keep-register": ["signaller"],
  "manage-desks": ["ncm"],
  review: ["lead"],
  "load-timetables": ["admin", "planner"],
  administer: ["admin"],
} as const satisfies Record<string, readonly Role[]>;
export type Permission = keyof typeof PERMISSIONS;

export interface Person {
  user: string;
  name: string;
  roles: Role[];
  /** Set only for a program, which has no role: what its token allows in the request at hand. */
  granted?: readonly Permission[];
}

export const isProgram = (person: Pick<Person, "granted">): boolean => person.granted !== undefined;

export const may = (person: Pick<Person, "roles" | "granted">, permission: Permission): boolean =>
  person.granted?.includes(permission) ?? PERMISSIONS[permission].some((role) => person.roles.includes(role));

/** Whoever sent a command. */
export interface Sender extends Person {
  signedInAt: Instant;
}

export function requirePermission(who: Pick<Person, "roles">, permission: Permission): void {
  if (may(who, permission)) return;
  const roles = PERMISSIONS[permission].map((role) => ROLE_NAMES[role]).join(", ");
  throw forbidden("not-allowed", `Your role does not allow this. It is for: ${roles}.`);
}
