import { z } from "zod";
import { HANDOVER_LIMITS } from "../limits/handover.ts";
import { RECORD_LIMITS } from "../limits/record.ts";
import { nameText, slugText } from "../limits/text.ts";
import { canonicalJson, digestOf } from "../record/entry.ts";
import { count, instant, journeyId, packId, words } from "./fields.ts";
import { type PackItem, packItemSchema } from "./pack-item.ts";

export const PACK_FORMAT = 1;

const LISTED_TITLE = 60;

const sha256 = z.string().regex(/^[0-9a-f]{64}$/, "must be a SHA-256 hash");

/** How far a record went, and the hash that fixes all of it. */
export const headSchema = z.object({ entry: count, hash: sha256 });

export const releaseId = z
  .string()
  .regex(/^[0-9a-z]+(-[0-9a-z]+)+$/)
  .min(12)
  .max(64);

/** It is read over the telephone, so case, spaces and hyphens do not matter. */
export const installationCode = z
  .string()
  .max(40)
  .transform((typed) => typed.toUpperCase().replace(/[\s-]/g, ""))
  .pipe(z.string().regex(/^[0-9A-F]{12}$/, "must be an installation's code, such as 3F9A-21C0-77DE"))
  .transform((digits) => digits.replace(/(.{4})(?=.)/g, "$1-"));

/** An installation's code is a short hash of its public key, so only it can sign under that code. */
export const codeOf = (publicKey: string): string => installationCode.parse(digestOf({ publicKey }).slice(0, 12));

const coverSchema = z.object({
  diagram: slugText,
  areas: z.array(slugText).min(1).max(RECORD_LIMITS.areasInCommand),
  by: z.object({ name: nameText, desk: words }),
  madeAt: instant,
  /** When the maker's copy of the record was last known to be complete. */
  currentAt: instant,
  head: headSchema,
  /** How many of the maker's own train times and notes had not reached the record. The pack has them. */
  unsent: count,
  release: z.object({ id: releaseId, to: installationCode, at: instant }).optional(),
});
export type PackCover = z.output<typeof coverSchema>;

const listingSchema = z.object({
  id: packId.or(journeyId),
  kind: words.max(80),
  title: words.max(LISTED_TITLE),
  digest: sha256,
});
export type PackListing = z.output<typeof listingSchema>;

/** The giving server's signature of `sealedText`, both base64url. It is there only if it recorded the release. */
const sealSchema = z.object({ key: z.base64url().length(43), signature: z.base64url().length(86) });

const itemsOf = <Item extends z.ZodType<{ id: string }>>(item: Item) =>
  z
    .array(item)
    .max(HANDOVER_LIMITS.packItems)
    .refine((items) => new Set(items.map(({ id }) => id)).size === items.length, "has an item twice");

/** What starts a handover. Each item follows in a request of its own, and must match its digest here. */
export const contentsSchema = z.object({
  cover: coverSchema,
  items: itemsOf(listingSchema),
  seal: sealSchema.optional(),
});
export type PackContents = z.output<typeof contentsSchema>;

export const packSchema = z.object({
  plotline: z.literal("pack"),
  format: z.literal(PACK_FORMAT),
  cover: coverSchema,
  items: itemsOf(packItemSchema),
  /** Of the cover and the items. It shows damage, not forgery: anyone can work it out. */
  digest: sha256,
  seal: sealSchema.optional(),
});
export type Pack = z.output<typeof packSchema>;

const listingOf = (item: PackItem): PackListing => ({
  id: item.id,
  kind: item.kind,
  title: item.title.slice(0, LISTED_TITLE).replace(/\p{Cs}/u, ""),
  digest: digestOf(item),
});

export const contentsOf = ({ cover, items, seal }: Pick<Pack, "cover" | "items" | "seal">): PackContents => ({
  cover,
  items: items.map(listingOf),
  seal,
});

export const packDigest = ({ cover, items }: PackContents): string => digestOf({ cover, items });

export const sealedText = (contents: PackContents): string =>
  `plotline release ${canonicalJson({ release: contents.cover.release, digest: packDigest(contents) })}`;
