import { authorities } from "../authorities/subject.ts";
import { conditions } from "../conditions/subject.ts";
import { trains } from "../trains/subject.ts";
import type { Subject } from "./subject.ts";

/** What is on the railway, and so what a handover briefs. */
export const RAILWAY: readonly Subject[] = [trains, authorities, conditions];
