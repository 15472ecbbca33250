import { attachments } from "../attachments/subject.ts";
import { attention } from "../attention/subject.ts";
import { authorities } from "../authorities/subject.ts";
import { bulletins } from "../bulletins/subject.ts";
import { conditions } from "../conditions/subject.ts";
import { desks } from "../desks/subject.ts";
import { margin } from "../margin/subject.ts";
import { signalBoxes } from "../signal-box/subject.ts";
import { trains } from "../trains/subject.ts";
import type { Subject } from "./subject.ts";

/** What is on the railway, and so what a handover briefs. */
export const RAILWAY: readonly Subject[] = [
  trains,
  authorities,
  conditions,
  bulletins,
  margin,
  attention,
  signalBoxes,
  desks,
  attachments,
];
