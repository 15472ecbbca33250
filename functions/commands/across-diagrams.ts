import { randomUUID } from "node:crypto";
import { TEXT_LIMITS } from "#shared/base/limits/text.ts";
import { OUR_RULE, Refusal, refuse } from "#shared/base/refusal.ts";
import { digestOf, type Entry } from "#shared/ledger/entry.ts";
import type { Authority } from "#shared/model/authority.ts";
import type { DiagramCommand } from "#shared/model/command.ts";
import { followAuthority, noteReservation, reserveAuthority } from "#shared/subjects/authorities/boundaries.ts";
import { withdrawAuthority } from "#shared/subjects/authorities/life.ts";
import { numberAuthority, seriesOf } from "#shared/subjects/authorities/rules/numbering.ts";
import type { Services } from "../services.ts";
import { claimNumber } from "./claim-number.ts";
import { type CommandRequest, inkCommand } from "./ink-command.ts";
import { authorityIdOf, inkUnlessRefusedElsewhere } from "./look-ahead.ts";

/** A request's writes on other diagrams. Each reads the record first, so the request can be retried at any point. */
class Reservations {
  private readonly key: string;

  constructor(
    private readonly services: Services,
    private readonly request: CommandRequest,
  ) {
    this.key = request.key ?? randomUUID();
  }

  async read(diagram: string, id: string): Promise<Authority | undefined> {
    return (await this.services.stateOf(diagram)).authorities[id];
  }

  /** A write that another run of the request has just made is refused with the code `alreadyDone`, which is ignored. */
  private async ink(diagram: string, command: DiagramCommand, body: object, alreadyDone?: string): Promise<void> {
    const key = digestOf({ request: this.key, diagram, command: command.name, body });
    await inkCommand(this.services, { ...this.request, diagram, command, body, key }).catch((error: unknown) => {
      if (!(error instanceof Refusal && error.code === alreadyDone)) throw error;
    });
  }

  /** Reserves a new authority elsewhere, and only then claims its number. */
  async open(home: string, id: string): Promise<void> {
    const authority = await this.read(home, id);
    if (authority?.ended?.how === "withdrawn" && authority.elsewhere.some(({ entry }) => entry === undefined))
      throw refuse(OUR_RULE, "withdrawn", authority.ended.note ?? "It has been withdrawn.");
    if (!authority || authority.ended) return;
    await this.reserve(home, authority);
    await this.number(home, id);
    await this.follow(home, id);
  }

  /** Reserves an authority on each other diagram that it enters. If one refuses, it is non-issued and holds nothing. */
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
      await this.citeAtHome(diagram, authority.id);
    }
  }

  /** Once a reservation has every agreement that it needs, the authority's own diagram cites it. */
  async citeAtHome(diagram: string, id: string): Promise<void> {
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
    const { diagrams } = await catalogue.networkOn();
    const states = await this.services.statesOf(diagrams);
    const series = seriesOf(authority, Object.values(states));
    const number = series && (await claimNumber(platform.workingTable, series, id));
    await this.ink(home, numberAuthority, { authority: id, number }, "already-numbered");
  }

  /** Carries what has happened to an authority, and to any that it cancels, to their reservations. */
  async follow(home: string, id: string): Promise<void> {
    const own = await this.read(home, id);
    const old = own?.issued && own.cancels ? await this.read(home, own.cancels) : undefined;
    for (const authority of [own, old].filter((found) => found !== undefined))
      for (const { diagram } of authority.elsewhere)
        if (await this.read(diagram, authority.id))
          await this.ink(diagram, followAuthority, { home, authority }, "up-to-date");
  }
}

/** Inks a command on its own diagram first, and then does on the others what its `crosses` says. */
export async function inkAcrossDiagrams(services: Services, request: CommandRequest): Promise<Entry> {
  const { diagram, command } = request;
  const checksFirst = command.crosses === "prepares" || command.checkElsewhere;
  const entry = await (checksFirst ? inkUnlessRefusedElsewhere : inkCommand)(services, request);
  const reservations = new Reservations(services, request);
  const id = authorityIdOf(entry);
  if (command.crosses === "agrees") await reservations.citeAtHome(diagram, id);
  else if (command.crosses === "changes") await reservations.follow(diagram, id);
  else await reservations.open(diagram, id);
  return entry;
}
