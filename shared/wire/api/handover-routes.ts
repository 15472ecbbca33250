import { z } from "zod";
import type { Pack } from "#shared/handover/packs/pack.ts";
import { receiveHandover, receiveRequest } from "#shared/handover/receive-handover.ts";
import { keyHeader, nothing, outlineOf, type Routes } from "./route.ts";

export const HANDOVER_ROUTES = {
  "GET /installation-code": {
    summary: "The code to which another installation addresses a release",
    access: "watch",
    answers: z.object({ code: z.string() }),
  },
  "POST /diagrams/{diagram}/secondary-handovers": {
    summary: receiveHandover.summary,
    access: "control",
    headers: keyHeader,
    body: receiveRequest,
    answers: z.object({ entry: z.int(), id: z.string() }),
  },
  "GET /diagrams/{diagram}/releases/{release}/pack": {
    summary: "The handover pack of a release that you made, signed by this installation",
    access: "control",
    answers: outlineOf<Pack>(z.looseObject({ plotline: z.literal("pack") })),
  },
  "POST /session/screen": {
    summary: "After a desk handover, pass this browser to the bearer of the token, and sign out whoever had it",
    access: "control",
    answers: nothing,
  },
} satisfies Routes;
