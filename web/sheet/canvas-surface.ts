import type { Font, Paint, Surface, XY } from "#shared/drawing/surface.ts";

const FAMILY = '"Inter Variable", system-ui, sans-serif';
const MOST_CACHED_WIDTHS = 20_000;
const widths = new Map<string, number>();

const fontText = ({ size, bold }: Font) => `${bold ? 700 : 500} ${size}px ${FAMILY}`;

/** Resolves once the sheet's font, with its macrons, has loaded or failed. Cached widths are dropped. */
export async function fontLoaded(): Promise<void> {
  await document.fonts.load(fontText({ size: 11, bold: false }), "aā").catch(() => []);
  widths.clear();
}

/** Sizes a canvas in CSS pixels, at the screen's own resolution. */
export function fitCanvas(canvas: HTMLCanvasElement, width: number, height: number): CanvasRenderingContext2D {
  const across = Math.round(width * devicePixelRatio);
  const down = Math.round(height * devicePixelRatio);
  if (canvas.width !== across || canvas.height !== down) Object.assign(canvas, { width: across, height: down });
  Object.assign(canvas.style, { width: `${across / devicePixelRatio}px`, height: `${down / devicePixelRatio}px` });
  const context = canvas.getContext("2d", { alpha: false });
  if (!context) throw new Error("This browser cannot draw the sheet.");
  context.setTransform(devicePixelRatio, 0, 0, devicePixelRatio, 0, 0);
  return context;
}

export function canvasSurface(context: CanvasRenderingContext2D): Surface {
  function outline(points: readonly XY[]): void {
    context.beginPath();
    for (const [x, y] of points) context.lineTo(x, y);
  }
  function setFill({ colour, opacity = 1 }: Paint): void {
    context.fillStyle = colour;
    context.globalAlpha = opacity;
  }
  return {
    stroke(points, { colour, opacity = 1, width, dash = [] }) {
      outline(points);
      context.strokeStyle = colour;
      context.globalAlpha = opacity;
      context.lineWidth = width;
      context.lineJoin = "bevel";
      context.setLineDash(dash);
      context.stroke();
    },
    fill(polygon, paint) {
      outline(polygon);
      setFill(paint);
      context.fill();
    },
    rectangle({ minX, minY, maxX, maxY }, paint) {
      setFill(paint);
      context.fillRect(minX, minY, maxX - minX, maxY - minY);
    },
    text(text, [x, y], style) {
      setFill(style);
      context.font = fontText(style);
      const drop = style.size * 0.365;
      if (style.angle === 0) return context.fillText(text, x, Math.round(y + drop));
      context.save();
      context.translate(x, y);
      context.rotate(style.angle);
      context.fillText(text, 0, drop);
      context.restore();
    },
    widthOf(text, font) {
      const key = `${font.size} ${font.bold} ${text}`;
      let width = widths.get(key);
      if (width === undefined) {
        context.font = fontText(font);
        width = context.measureText(text).width;
        if (widths.size >= MOST_CACHED_WIDTHS) widths.clear();
        widths.set(key, width);
      }
      return width;
    },
  };
}
