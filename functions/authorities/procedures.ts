import { randomUUID } from "node:crypto";
import type { Authority } from "#shared/authorities/authority.ts";
import { followAuthority, noteReservation, reserveAuthority } from "#shared/authorities/boundaries.ts";
import { withdrawAuthority } from "#shared/authorities/life.ts";
import { numberAuthority, seriesOf } from "#shared/authorities/numbering.ts";
import { TEXT_LIMITS } from "#shared/limits/text.ts";
import type { Command } from "#shared/record/command.ts";
import { digestOf } from "#shared/record/entry.ts";
import { OUR_RULE, Refusal } from "#shared/record/refusal.ts";
import { type CommandRequest, inkCommand, type Procedure, statesOf } from "../record/commands.ts";
import type { Services } from "../services.ts";
import { extendIfClearElsewhere, prepareIfClearElsewhere } from "./look-ahead.ts";
import { claimNumber } from "./numbers.ts";

/** The steps of one request. Each looks at the record before it writes, so the whole may be run again at any point. */
class Steps {
  private readonly key: string;

  constructor(
    private readonly services: Services,
    private readonly request: CommandRequest,
  ) {
    this.key = request.key ?? randomUUID();
  }

  async read(diagram: string, id: string): Promise<Authority | undefined> {
    return (await statesOf(this.services, [diagram]))[diagram]?.authorities[id];
  }

  /** A step that another run of the request has just done is turned down as `needless`, which is no failure. */
  private async ink(diagram: string, command: Command, body: object, needless?: string): Promise<void> {
    const key = digestOf({ request: this.key, diagram, command: command.name, body });
    await inkCommand(this.services, { ...this.request, diagram, command, body, key }).catch((error: unknown) => {
      if (!(error instanceof Refusal && error.code === needless)) throw error;
    });
  }

  /** Reserves it on each other diagram that it enters. If one refuses, it is non-issued and holds nothing. */
  async reserve(home: string, authority: Authority): Promise<void> {
    for (const { diagram } of authority.elsewhere) {
      try {
        await this.ink(diagram, reserveAuthority, { home, authority }, "already-reserved");
      } catch (error) {
        if (!(error instanceof Refusal) || error.status === 503 || authority.issued) throw error;
        const reason = error.message.slice(0, TEXT_LIMITS.line);
        await this.ink(home, withdrawAuthority, { authority: authority.id, reason }, "ended");
        await this.follow(home, authority.id);
        throw error;
      }
      await this.note(diagram, authority.id);
    }
  }

  /** Once a reservation has every agreement that it needs, the authority's own diagram cites it. */
  async note(diagram: string, id: string): Promise<void> {
    const reservation = await this.read(diagram, id);
    if (!reservation?.home || reservation.ended || reservation.awaiting.length > 0) return;
    const own = await this.read(reservation.home.diagram, id);
    if (own?.elsewhere.some((there) => there.diagram === diagram && there.entry === undefined))
      await this.ink(reservation.home.diagram, noteReservation, { authority: id, diagram, entry: reservation.revised });
  }

  async number(home: string, id: string): Promise<void> {
    const { catalogue, platform } = this.services;
    const authority = await this.read(home, id);
    if (!authority || authority.ended || authority.number !== undefined || !seriesOf(authority, [])) return;
    const { network } = await catalogue.today(home, platform.clock());
    const states = await statesOf(
      this.services,
      network.diagrams.map((diagram) => diagram.id),
    );
    const series = seriesOf(authority, Object.values(states));
    const number = series && (await claimNumber(platform.workingTable, series, id));
    await this.ink(home, numberAuthority, { authority: id, number }, "already-numbered");
  }

  /** Carries what has happened to an authority, and to any that it cancels, to their reservations. */
  async follow(home: string, id: string): Promise<void> {
    const own = await this.read(home, id);
    const old = own?.issued && own.cancels ? await this.read(home, own.cancels) : undefined;
    for (const authority of [own, old])
      for (const { diagram } of authority?.elsewhere ?? [])
        if (authority && (await this.read(diagram, authority.id)))
          await this.ink(diagram, followAuthority, { home, authority }, "up-to-date");
  }
}

/** The id of the authority that a recorded command was about. */
const subjectOf = ({ id, fact }: { id?: string; fact: unknown }): string =>
  id ?? (fact as { authority: string }).authority;

/** Records it at home, reserves it elsewhere, and only then claims its number. */
const recording =
  (ink: Procedure): Procedure =>
  async (services, request) => {
    const entry = await ink(services, request);
    const steps = new Steps(services, request);
    const id = subjectOf(entry);
    const authority = await steps.read(request.diagram, id);
    if (authority?.ended?.how === "withdrawn" && authority.elsewhere.some(({ entry }) => entry === undefined))
      throw new Refusal(409, "withdrawn", authority.ended.note ?? "It has been withdrawn.", { rule: OUR_RULE });
    if (!authority || authority.ended) return entry;
    await steps.reserve(request.diagram, authority);
    await steps.number(request.diagram, id);
    await steps.follow(request.diagram, id);
    return entry;
  };

const prepare = recording(prepareIfClearElsewhere);

const following =
  (ink: Procedure): Procedure =>
  async (services, request) => {
    const entry = await ink(services, request);
    await new Steps(services, request).follow(request.diagram, subjectOf(entry));
    return entry;
  };

const changeAndFollow = following(inkCommand);

const agree: Procedure = async (services, request) => {
  const entry = await inkCommand(services, request);
  await new Steps(services, request).note(request.diagram, subjectOf(entry));
  return entry;
};

/** By command: those that take more than one conditional write. */
export const AUTHORITY_PROCEDURES: Record<string, Procedure> = {
  "prepare-warrant": prepare,
  "record-manual-warrant": recording(inkCommand),
  "prepare-occupancy": prepare,
  "prepare-permit": prepare,
  "prepare-swa": prepare,
  "prepare-instruction": prepare,
  "leave-vehicles": prepare,
  "agree-authority": agree,
  "issue-authority": changeAndFollow,
  "record-authority-call": changeAndFollow,
  "extend-authority": following(extendIfClearElsewhere),
  "withdraw-authority": changeAndFollow,
  "record-authority-contact": changeAndFollow,
  "clear-authority": changeAndFollow,
};
