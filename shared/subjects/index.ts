import { attachments } from "#shared/subjects/attachments/subject.ts";
import { audits } from "#shared/subjects/audits/subject.ts";
import { authorities } from "#shared/subjects/authorities/subject.ts";
import { bulletins } from "#shared/subjects/bulletins/subject.ts";
import { conditions } from "#shared/subjects/conditions/subject.ts";
import type { Subject } from "#shared/subjects/contract/subject.ts";
import { margin } from "#shared/subjects/margin/subject.ts";
import { monitoring } from "#shared/subjects/monitoring/subject.ts";
import { signalBoxes } from "#shared/subjects/signal-box/subject.ts";
import { trains } from "#shared/subjects/trains/subject.ts";

const LIST = [trains, authorities, conditions, bulletins, margin, monitoring, signalBoxes, audits, attachments];

/** The subjects that a handover briefs: all but handovers themselves. */
export const SUBJECTS: readonly Subject[] = LIST;

/** Any one subject, with its commands' names and schemas still known to the compiler. */
export type ListedSubject = (typeof LIST)[number];
