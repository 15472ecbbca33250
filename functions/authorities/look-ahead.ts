import type { Authority } from "#shared/authorities/authority.ts";
import { reserveAuthority } from "#shared/authorities/boundaries.ts";
import { type Extension, requireBufferToExtend } from "#shared/authorities/occupancy/commands.ts";
import type { Command, Situation } from "#shared/record/command.ts";
import { inkCommand, type Procedure, statesOf } from "../record/commands.ts";

type Sight = Pick<Situation, "diagram" | "state" | "schedule">;

/** How another diagram would judge a command's fact. */
interface Look<Fact> {
  about(fact: Fact, here: Situation): Authority | undefined;
  judge(fact: Fact, here: Situation, there: Situation): void;
}

class EntersOthers extends Error {
  constructor(readonly diagrams: string[]) {
    super("It enters other diagrams, which have not been read.");
  }
}

const lookingAhead = <Fact>(command: Command, look: Look<Fact>, others?: Sight[]): Command => ({
  ...command,
  decide(body, situation) {
    const decision = command.decide(body, situation);
    const fact = decision.fact as Fact;
    const diagrams = look.about(fact, situation)?.elsewhere.map(({ diagram }) => diagram) ?? [];
    if (!others && diagrams.length > 0) throw new EntersOthers(diagrams);
    for (const other of others ?? []) look.judge(fact, situation, { ...situation, ...other });
    return decision;
  },
});

/** Inks a command unless another diagram that its authority enters would refuse it, as that diagram stands now. */
const inkUnlessRefusedElsewhere =
  <Fact>(look: Look<Fact>): Procedure =>
  async (services, request) => {
    try {
      return await inkCommand(services, { ...request, command: lookingAhead(request.command, look) });
    } catch (error) {
      if (!(error instanceof EntersOthers)) throw error;
      const sights = Object.entries(await statesOf(services, error.diagrams)).map(async ([diagram, state]) => {
        const { schedule } = await services.catalogue.today(diagram, services.platform.clock());
        return { diagram, state, schedule };
      });
      const command = lookingAhead(request.command, look, await Promise.all(sights));
      return inkCommand(services, { ...request, command });
    }
  };

/** A refusal then leaves nothing on the record. This grants nothing there: only the reservation's own write does. */
export const prepareIfClearElsewhere = inkUnlessRefusedElsewhere<Authority>({
  about: (authority) => authority,
  judge: (authority, here, there) => reserveAuthority.decide({ home: here.diagram, authority }, there),
});

/** The next train may be on the other diagram. */
export const extendIfClearElsewhere = inkUnlessRefusedElsewhere<Extension & { authority: string }>({
  about: (extension, here) => here.state.authorities[extension.authority],
  judge(extension, _here, there) {
    const reservation = there.state.authorities[extension.authority];
    if (reservation?.kind === "occupancy") requireBufferToExtend(reservation, extension, there);
  },
});
