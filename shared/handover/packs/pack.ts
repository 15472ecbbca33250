import { z } from "zod";
import { HANDOVER_LIMITS } from "#shared/base/limits/handover.ts";
import { canonicalJson, digestOf } from "#shared/ledger/entry.ts";
import {
  coverSchema,
  installationCode,
  LISTED_TITLE,
  listingSchema,
  type PackListing,
  sha256Text,
} from "#shared/model/pack-cover.ts";
import { type PackItem, packItemSchema } from "./pack-item.ts";

export const PACK_FORMAT = 1;

/** An installation's code is a short hash of its public key, so only it can sign under that code. */
export const codeOf = (publicKey: string): string => installationCode.parse(digestOf({ publicKey }).slice(0, 12));

/** The giving server's signature of `sealedText`, both base64url. It is there only if it recorded the release. */
const sealSchema = z.object({ key: z.base64url().length(43), signature: z.base64url().length(86) });

const itemsOf = <Item extends z.ZodType<{ id: string }>>(item: Item) =>
  z
    .array(item)
    .max(HANDOVER_LIMITS.packItems)
    .refine((items) => new Set(items.map(({ id }) => id)).size === items.length, "has an item twice");

/** The part of a pack that starts a handover. Each item follows in its own request, and must match its digest here. */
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
  /** The digest of the cover and the items. It shows damage, not forgery: anyone can work it out. */
  digest: sha256Text,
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
