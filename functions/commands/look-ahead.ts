import type { Entry } from "#shared/ledger/entry.ts";
import type { Authority } from "#shared/model/authority.ts";
import type { DiagramCommand, DiagramView } from "#shared/model/command.ts";
import { reserveAuthority } from "#shared/subjects/authorities/boundaries.ts";
import type { Services } from "../services.ts";
import { type CommandRequest, inkCommand } from "./ink-command.ts";

class EntersOthers extends Error {
  constructor(readonly diagrams: string[]) {
    super("It enters other diagrams, which have not been read.");
  }
}

/** The id of the authority that a command which crosses diagrams is about, or else creates. */
export const authorityIdOf = ({ id, fact }: { id?: string; fact: unknown }): string =>
  (fact as { authority?: string }).authority ?? id ?? "";

/** Wraps a command to refuse whatever the `others` would. Without `others`, it throws to name the diagrams it needs. */
const lookingAhead = (command: DiagramCommand, others?: DiagramView[]): DiagramCommand => ({
  ...command,
  decide(body, here) {
    const decision = command.decide(body, here);
    const prepared = command.crosses === "prepares" ? (decision.fact as Authority) : undefined;
    const { elsewhere = [] } = prepared ?? here.state.authorities[authorityIdOf(decision)] ?? {};
    if (!others && elsewhere.length > 0) throw new EntersOthers(elsewhere.map(({ diagram }) => diagram));
    for (const other of others ?? []) {
      const there = { ...here, ...other };
      if (prepared) reserveAuthority.decide({ home: here.diagram, authority: prepared }, there);
      else command.checkElsewhere?.(decision.fact, there);
    }
    return decision;
  },
});

/**
 * Inks a command unless another diagram that its authority enters would refuse it, as that diagram stands now. A
 * refusal then leaves nothing on the record. This grants nothing there: only the reservation's own write does.
 */
export async function inkUnlessRefusedElsewhere(services: Services, request: CommandRequest): Promise<Entry> {
  try {
    return await inkCommand(services, { ...request, command: lookingAhead(request.command) });
  } catch (error) {
    if (!(error instanceof EntersOthers)) throw error;
    const others = error.diagrams.map(async (diagram) => ({
      ...(await services.viewOf(diagram)),
      ...(await services.catalogue.todayAndAhead(diagram, services.platform.clock())),
    }));
    return inkCommand(services, { ...request, command: lookingAhead(request.command, await Promise.all(others)) });
  }
}
