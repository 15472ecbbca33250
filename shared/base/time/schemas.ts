import { z } from "zod";

/** A time as requests give it. Inside Plotline it is an `Instant`. */
export const instantText = z.iso
  .datetime({ offset: true, error: "must be an ISO 8601 time with an offset, such as 2027-04-04T14:31:00+12:00" })
  .or(z.iso.datetime({ offset: true, precision: -1 }))
  .transform((text) => Date.parse(text));

export const dayText = z.iso
  .date("must be a date such as 2027-04-04")
  .refine((day) => day >= "1970" && day < "2200", "must be between 1970 and 2199");

export const toInstantText = (time: number): string => new Date(time).toISOString();

/** An `Instant` as packs and the pencil store it. */
export const epochMs = z.number().min(0).max(Date.UTC(2200, 0));
