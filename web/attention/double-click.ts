/**
 * For `on:click` around buttons that ink. When one is pressed another may take its place, and the second half of a
 * double click would then mark a train advised that nobody has called.
 */
export const ignoreDoubleClick = {
  capture: true,
  handleEvent(event: MouseEvent) {
    if (event.detail > 1) event.stopPropagation();
  },
};
