import { refuse } from "#shared/base/refusal.ts";
import { type AuthorityOf, isCompulsoryStop, sameAddressee, standingOfKind } from "#shared/model/authority.ts";
import { bulletinTitle, inForce } from "#shared/model/bulletin.ts";
import { liesWithin, systemsOn } from "#shared/network/geography.ts";
import { isMain } from "#shared/network/track.ts";
import { informationBulletin, isWithinItsSite } from "../rules/compulsory-stop.ts";
import type { Rule } from "../rules/kind.ts";

export type Occupancy = AuthorityOf<"occupancy">;
export type OccupancyRule = Rule<Occupancy>;

/** Manual 14.2.8: all blocking is applied before the authorisation begins. */
export const blockingIsApplied: OccupancyRule = ({ protection, blocking }) => {
  if (protection === "blocking" && !blocking)
    return refuse("14.2.8", "blocking-not-applied", "Blocking is the protection, and is not confirmed applied.", {
      field: "blocking",
      remedy: "Apply it on the panel, or have the Signaller apply it, and confirm that here.",
    });
};

/** Manual 14.2.4: on a warrant main line the protection is a warrant, and blocking only an addition to it. */
export const blockingNotAloneUnderWarrants: OccupancyRule = (draft, { state, network }) => {
  const warranted = draft.holds.some(
    (held) => isMain(held.track) && systemsOn(network, held).every((system) => system === "track-warrant"),
  );
  const covered = standingOfKind(state, "warrant").some(
    (warrant) =>
      warrant.issued &&
      sameAddressee(warrant, draft) &&
      [draft.from, draft.to].every((limit) => liesWithin(limit, warrant.from, warrant.to)),
  );
  if (warranted && !covered && (draft.protection === "blocking" || draft.protection === "lockout"))
    return refuse(
      "14.2.4",
      "warrant-needed",
      "On the main line in warrant territory, the protection must be a track warrant.",
      {
        field: "protection",
        remedy: `Issue ${draft.addressee.name} a warrant for these limits first.`,
      },
    );
};

/** Manual 14.4, 2.4: compulsory stop protection is on a bulletin, and a lockout is of a named zone. */
export const plannedWorkIsNamed: OccupancyRule = ({ protection, reference }) => {
  if (reference) return;
  if (protection === "compulsory-stop")
    return refuse("14.4", "no-bulletin", "Compulsory stop protection needs the number of its information bulletin.", {
      field: "reference",
      remedy: "If it is on none, refer it to the Network Control Manager.",
    });
  if (protection === "lockout") return refuse("2.4", "no-zone", "Name the lockout zone.", { field: "reference" });
};

/** Manual 14.4, 14.4.2: boards protect a site that a bulletin in force announces, during its hours. They do not travel. */
export const boardsAreOnABulletin: OccupancyRule = (draft, situation) => {
  if (!isCompulsoryStop(draft)) return;
  const bulletin = informationBulletin(situation, draft.reference);
  if (!bulletin)
    return refuse("14.4", "no-bulletin", `Information bulletin ${draft.reference} is not in force on this diagram.`, {
      field: "reference",
      remedy: "Record the bulletin first. If the work is on none, refer it to the Network Control Manager.",
    });
  if (draft.movement === "proceeds")
    return refuse("14.4", "boards-do-not-travel", "Compulsory stop protection is for work between its boards.", {
      field: "protection",
      remedy: "To travel, a hi-rail needs blocking, foul time or a track warrant.",
    });
  if (!isWithinItsSite(draft, bulletin, situation))
    return refuse(
      "14.4",
      "outside-the-site",
      `${bulletinTitle(bulletin)} has no compulsory stop protection plotted over all of these limits for this time.`,
      {
        field: "reference",
        remedy: "Keep within its site and hours. If its site is not yet on the sheet, plot it as planned work.",
      },
    );
  const end = { ...situation, now: (draft.clearBy ?? 0) - 1 };
  if (!inForce(bulletin, end.now) || !isWithinItsSite(draft, bulletin, end))
    return refuse("14.4", "outside-the-hours", `That is after the hours plotted for bulletin ${draft.reference}.`, {
      field: "clearBy",
      remedy: "Keep within its hours, or give the work another protection.",
    });
};

/** Manual 14.2.1: the caller goes on track within the limits. */
export const onTracksWithinLimits: OccupancyRule = ({ at, from, to, movement }) => {
  if (movement === "proceeds" ? at.metres !== from.metres : !liesWithin(at, from, to))
    return refuse(
      "14.2.1",
      "outside-limits",
      `The on-tracking location, ${at.name}, must be ${movement === "proceeds" ? "where the limits start" : "within the limits"}.`,
      { field: "at" },
    );
};
