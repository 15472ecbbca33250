import type { Instant } from "#shared/base/units.ts";
import type { FileType } from "./content.ts";

export const ATTACHMENT_KINDS = ["weather-warning", "heat-check-sheet", "diagram", "other"] as const;
export type AttachmentKind = (typeof ATTACHMENT_KINDS)[number];

export const KIND_NAMES: Record<AttachmentKind, string> = {
  "weather-warning": "Severe weather warning",
  "heat-check-sheet": "Heat check sheet",
  diagram: "Paper diagram",
  other: "Document",
};

/** What the record says of a file. The hash is what ties the file to the record. */
export interface AttachedFile {
  id: string;
  title: string;
  kind: AttachmentKind;
  type: FileType;
  bytes: number;
  sha256: string;
  /** Manual 3.9: it goes with every handover of the diagram, and stays from day to day. */
  inEffect: boolean;
}

export interface Attachment extends AttachedFile {
  at: Instant;
  /** Its sender's name. */
  by: string;
  /** The entry that last put it in or out of effect. */
  revised?: number;
  struck?: { reason: string };
}

declare module "#shared/model/diagram-state.ts" {
  interface DiagramState {
    attachments: Record<string, Attachment>;
  }
}
