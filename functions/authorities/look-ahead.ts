import type { Authority } from "#shared/authorities/authority.ts";
import { reserveAuthority } from "#shared/authorities/boundaries.ts";
import type { Command, Situation } from "#shared/record/command.ts";
import { inkCommand, type Procedure, statesOf } from "../record/commands.ts";

type Sight = Pick<Situation, "diagram" | "state" | "schedule">;

class EntersOthers extends Error {
  constructor(readonly diagrams: string[]) {
    super("It enters other diagrams, which have not been read.");
  }
}

/** The command, also judged as each other diagram that it enters would judge its reservation. */
const lookingAhead = (command: Command, others?: Sight[]): Command => ({
  ...command,
  decide(body, situation) {
    const decision = command.decide(body, situation);
    const authority = decision.fact as Authority;
    const diagrams = authority.elsewhere.map(({ diagram }) => diagram);
    if (!others && diagrams.length > 0) throw new EntersOthers(diagrams);
    for (const other of others ?? [])
      reserveAuthority.decide({ home: situation.diagram, authority }, { ...situation, ...other });
    return decision;
  },
});

/**
 * Prepares an authority unless another diagram would plainly refuse it, so that a refusal leaves nothing on the record.
 * This grants nothing there: only the reservation's own conditional write does.
 */
export const inkIfClearElsewhere: Procedure = async (services, request) => {
  try {
    return await inkCommand(services, { ...request, command: lookingAhead(request.command) });
  } catch (error) {
    if (!(error instanceof EntersOthers)) throw error;
    const sights = Object.entries(await statesOf(services, error.diagrams)).map(async ([diagram, state]) => {
      const { schedule } = await services.catalogue.today(diagram, services.platform.clock());
      return { diagram, state, schedule };
    });
    return inkCommand(services, { ...request, command: lookingAhead(request.command, await Promise.all(sights)) });
  }
};
