import { type Person, ROLE_NAMES, type Role } from "#shared/ledger/roles.ts";

export const DEMO_PASSWORD = "plotline-demo";

const OTHER_ROLES: Role[] = ["ncm", "lead", "planner", "signaller", "auditor", "admin"];

export const DEMO_PEOPLE: Person[] = [
  ...[1, 2, 3, 4, 5, 6].map((n): Person => ({ user: `tc${n}`, name: `Controller ${n}`, roles: ["controller"] })),
  ...OTHER_ROLES.map((role) => ({ user: `${role}1`, name: `${ROLE_NAMES[role]} 1`, roles: [role] })),
];
