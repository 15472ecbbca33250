import { expect, it } from "vitest";
import { instructionSchema } from "#shared/network/instructions.ts";
import { instructedPlace } from "#shared/subjects/monitoring/instructed-place.ts";
import { sampleNetwork } from "./index.ts";
import { localInstructions } from "./local-instructions.ts";

it("every local instruction is well formed, has its own id and names places of its line", () => {
  expect(instructionSchema.array().parse(localInstructions)).toEqual(sampleNetwork.instructions);
  expect(new Set(localInstructions.map(({ id }) => id)).size).toBe(localInstructions.length);
  const lost = localInstructions.filter(({ line, place, to = place }) =>
    [place, to].some((id) => !instructedPlace(sampleNetwork, line, id)),
  );
  expect(lost).toEqual([]);
});
