const FRAMES = 300;
/** The gesture turns back this often, so that it stays among the trains. */
const FRAMES_EACH_WAY = 60;

/** The 95th percentile of the time between frames, in ms, while the sheet is given one turn of the wheel a frame. */
export async function frameTime(page, wheel) {
  const gaps = await page.locator(".sheet-plate").evaluate(
    async (plate, { wheel, frames, eachWay }) => {
      const times = [await new Promise(requestAnimationFrame)];
      for (let i = 0; i < frames; i++) {
        const way = Math.floor(i / eachWay) % 2 === 0 ? 1 : -1;
        const deltas = { deltaX: way * (wheel.deltaX ?? 0), deltaY: way * (wheel.deltaY ?? 0) };
        plate.dispatchEvent(
          new WheelEvent("wheel", { ...wheel, ...deltas, bubbles: true, cancelable: true, clientX: 700, clientY: 400 }),
        );
        times.push(await new Promise(requestAnimationFrame));
      }
      return times.slice(1).map((time, i) => time - times[i]);
    },
    { wheel, frames: FRAMES, eachWay: FRAMES_EACH_WAY },
  );
  gaps.sort((a, b) => a - b);
  return { p95: gaps[Math.floor(FRAMES * 0.95)], worst: gaps.at(-1) };
}
