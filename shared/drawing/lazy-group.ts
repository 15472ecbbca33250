import type { Instant } from "#shared/base/units.ts";
import type { MarkGroup } from "./mark.ts";

type Content = Pick<MarkGroup, "marks" | "description">;

/** A group whose marks and words are made when first asked for. Most of three days' trains are never in view. */
export function lazyGroup(
  heading: Omit<MarkGroup, keyof Content>,
  [start = Infinity, end = -Infinity]: readonly (Instant | undefined)[],
  draw: () => Content,
): MarkGroup {
  let content: Content | undefined;
  return {
    ...heading,
    during: { start, end },
    get marks() {
      content ??= draw();
      return content.marks;
    },
    get description() {
      content ??= draw();
      return content.description;
    },
  };
}
