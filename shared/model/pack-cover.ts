import { z } from "zod";
import { RECORD_LIMITS } from "#shared/base/limits/record.ts";
import { nameText, slugText } from "#shared/base/limits/text.ts";
import { epochMs } from "#shared/base/time/schemas.ts";
import { journeyId, packCount, packId, packText } from "./pack-fields.ts";

export const sha256Text = z.string().regex(/^[0-9a-f]{64}$/, "must be a SHA-256 hash");

/** How far a record went, and the hash that fixes all of it. */
export const headSchema = z.object({ entry: packCount, hash: sha256Text });

export const releaseId = z
  .string()
  .regex(/^[0-9a-z]+(-[0-9a-z]+)+$/)
  .min(12)
  .max(64);

/** An installation's code is read over the telephone, so case, spaces and hyphens do not matter. */
export const installationCode = z
  .string()
  .max(40)
  .transform((typed) => typed.toUpperCase().replace(/[\s-]/g, ""))
  .pipe(z.string().regex(/^[0-9A-F]{12}$/, "must be an installation's code, such as 3F9A-21C0-77DE"))
  .transform((digits) => digits.replace(/(.{4})(?=.)/g, "$1-"));

/** Who made a pack, of which areas, and how up to date it is. */
export const coverSchema = z.object({
  diagram: slugText,
  areas: z.array(slugText).min(1).max(RECORD_LIMITS.areasInCommand),
  by: z.object({ name: nameText, desk: packText }),
  madeAt: epochMs,
  /** When the maker's copy of the record was last known to be complete. */
  currentAt: epochMs,
  head: headSchema,
  /** How many of the maker's own train times and notes had not reached the record. The pack has them. */
  unsent: packCount,
  release: z.object({ id: releaseId, to: installationCode, at: epochMs }).optional(),
});

export type PackCover = z.output<typeof coverSchema>;

/** A pack's list of contents gives this many characters of each title. */
export const LISTED_TITLE = 60;

/** One line of a pack's list of contents. */
export const listingSchema = z.object({
  id: packId.or(journeyId),
  kind: packText.max(80),
  title: packText.max(LISTED_TITLE),
  digest: sha256Text,
});

export type PackListing = z.output<typeof listingSchema>;
