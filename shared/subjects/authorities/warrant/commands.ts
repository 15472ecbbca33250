import { z } from "zod";
import { RECORD_LIMITS } from "#shared/base/limits/record.ts";
import { idText } from "#shared/base/limits/text.ts";
import { invalid, refuse } from "#shared/base/refusal.ts";
import { instantText } from "#shared/base/time/schemas.ts";
import { HOUR_MS } from "#shared/base/units.ts";
import { may } from "#shared/ledger/roles.ts";
import { cancelledBy, sameAddressee, type Warrant } from "#shared/model/authority.ts";
import { asReadOut, titleOf } from "#shared/model/authority-words.ts";
import { command } from "#shared/model/command.ts";
import { grantedOverlaps } from "../rules/conflicts.ts";
import { authorityNamed } from "../rules/guards.ts";
import { addAuthority, draftOf, endAuthority, nextNumberToday, prepareDraft } from "../rules/prepare.ts";
import { requireAhead } from "../rules/requests.ts";
import { warrantKind } from "./kind.ts";
import { warrantRequest, warrantTerms } from "./request.ts";

const prepareWarrant = command({
  name: "prepare-warrant",
  summary: "Prepare a track warrant (Mis.87), which reserves its limits",
  permission: "control",
  crosses: "prepares",
  body: warrantRequest,
  decide(body, situation) {
    const terms = { ...warrantTerms(body, situation), number: nextNumberToday(situation, "warrant") };
    const draft = draftOf(terms, situation);
    if (draft.clearBy !== undefined) requireAhead(draft.clearBy, situation.now, "clearBy");
    return prepareDraft(warrantKind, draft, situation);
  },
  apply: addAuthority,
  describe: asReadOut("Warrant prepared"),
});

/** Manual 12.8. A paper warrant is already issued, so it is recorded even if it conflicts, and raises the alarm. */
const recordManualWarrant = command({
  name: "record-manual-warrant",
  summary: "Enter a track warrant that was written on paper",
  permission: "control",
  reachesBack: "lasts",
  crosses: "records",
  body: warrantRequest.extend({
    number: z.string().regex(/^M\d{4}$/, "must be M, the desk's two digits and the warrant's two, such as M0301"),
    checkedBy: idText,
    issuedAt: instantText,
    clearedAt: instantText.optional(),
  }),
  decide({ number, checkedBy, issuedAt, clearedAt, ...body }, situation) {
    const { state, people, who, now, day } = situation;
    const then = { ...situation, now: issuedAt };
    const checker = people.find(({ user }) => user === checkedBy);
    const manual = { number, checkedBy: checker?.name ?? checkedBy };
    const draft = draftOf({ ...warrantTerms(body, then), manual }, then);
    if (!checker || checker.user === who.user || !may(checker, "control"))
      throw refuse("12.8", "not-cross-checked", "A paper warrant is cross-checked by a second Train Controller.", {
        field: "checkedBy",
      });
    if (issuedAt > now || issuedAt < now - RECORD_LIMITS.factAgeMs)
      throw invalid(
        "time-out-of-range",
        `It must have been issued in the last ${RECORD_LIMITS.factAgeMs / HOUR_MS} hours.`,
        "issuedAt",
      );
    if (clearedAt !== undefined && (clearedAt < issuedAt || clearedAt > now))
      throw invalid("time-out-of-range", "It must have been cleared between its issue and now.", "clearedAt");
    if (draft.clearBy !== undefined) requireAhead(draft.clearBy, issuedAt, "clearBy");
    const twin = Object.values(state.authorities).find(
      (one) => one.kind === "warrant" && one.manual?.number === number && one.day === day,
    );
    if (twin)
      throw refuse("12.8", "number-used", `${titleOf(twin)} is already on the record.`, {
        field: "number",
        conflicts: [twin.id],
      });
    const old = draft.cancels ? authorityNamed(situation, draft.cancels, "cancels") : undefined;
    if (old && (old.kind !== "warrant" || old.home || !sameAddressee(old, draft)))
      throw refuse("12.9.22", "not-theirs", `${titleOf(old)} is not a warrant to ${draft.addressee.name}.`, {
        field: "cancels",
      });

    const asIssued = { ...draft, issued: { at: issuedAt, entry: 0, by: who.name } };
    const shared = { ...draft, sharing: grantedOverlaps(warrantKind, asIssued, situation) };
    const warrant: Warrant = { ...shared, wording: warrantKind.wording(shared, then) };
    return { id: draft.id, happenedAt: issuedAt, fact: { warrant, clearedAt } };
  },
  apply(state, { warrant, clearedAt }, entry) {
    const by = entry.by.name;
    // Times inked while it was on paper count towards its progress, so it is taken to precede every entry.
    const issued = { ...warrant, revised: entry.n, issued: { at: entry.happenedAt, entry: 0, by } };
    state.authorities[warrant.id] = issued;
    const old = cancelledBy(warrant, state);
    if (old && !old.ended) endAuthority(state, old, { at: entry.happenedAt, by, how: "cancelled" }, entry);
    if (clearedAt !== undefined) endAuthority(state, issued, { at: clearedAt, by, how: "cleared" }, entry);
  },
  describe: ({ warrant }) => asReadOut("Manual warrant recorded")(warrant),
});

export const WARRANT_COMMANDS = [prepareWarrant, recordManualWarrant];
