export const PAN_PIXELS = 8;

/** The time of each frame, in ms, while the sheet has one turn of the wheel a frame. It turns back every `eachWay`. */
export const wheelFrames = (page, wheel, { frames, eachWay = frames }) =>
  page.locator(".sheet-plate").evaluate(
    async (plate, { wheel, frames, eachWay }) => {
      const nextFrame = () => new Promise((resolve) => requestAnimationFrame(() => resolve(performance.now())));
      const canvas = plate.querySelector("canvas");
      const [times, places] = [[await nextFrame()], new Set()];
      for (let i = 0; i < frames; i++) {
        const way = Math.floor(i / eachWay) % 2 === 0 ? 1 : -1;
        const deltas = { deltaX: way * (wheel.deltaX ?? 0), deltaY: way * (wheel.deltaY ?? 0) };
        const at = { clientX: 700, clientY: 400, bubbles: true, cancelable: true };
        plate.dispatchEvent(new WheelEvent("wheel", { ...wheel, ...deltas, ...at }));
        times.push(await nextFrame());
        places.add(canvas.style.transform);
      }
      if (places.size < Math.min(frames, eachWay) / 4) throw new Error("The wheel did not move the sheet");
      return times.slice(1).map((time, i) => time - times[i]);
    },
    { wheel, frames, eachWay },
  );

/** One turn of the wheel over the left edge of the sheet, to set the view. */
export const turnWheel = (page, wheel) =>
  page.locator(".sheet-plate").evaluate((plate, wheel) => {
    const at = { clientX: plate.getBoundingClientRect().left, clientY: 400, bubbles: true, cancelable: true };
    plate.dispatchEvent(new WheelEvent("wheel", { ...wheel, ...at }));
  }, wheel);
