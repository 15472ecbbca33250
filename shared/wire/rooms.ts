import { z } from "zod";
import { slugText } from "#shared/base/limits/text.ts";
import { dayText } from "#shared/base/time/schemas.ts";

export const roomSchema = z.object({ kind: z.enum(["ink", "pencil"]), diagram: slugText, day: dayText });

/** One Yjs document: the ink or the pencil of one sheet. */
export type Room = z.infer<typeof roomSchema>;

export const roomName = ({ kind, diagram, day }: Room): string => `${kind}/${diagram}/${day}`;
