import type { Font, Paint, XY } from "#shared/drawing/surface.ts";
import type { PageSurface } from "./page.ts";
import { FONTS, printable } from "./typeface/typeface.ts";

/** Half the height of Inter's capitals, in ems. */
const CAPITALS_MIDDLE = 0.365;

/** Rounds to a twentieth of a pixel, which is finer than any printer and halves the file. */
const rounded = (value: number) => Math.round(value * 20) / 20;

export function pdfSurface(pdf: PDFKit.PDFDocument): PageSurface {
  pdf.registerFont("plain", FONTS.plain).registerFont("bold", FONTS.bold);
  const setFont = ({ size, bold }: Font) => pdf.font(bold ? "bold" : "plain", size);
  const setFill = ({ colour, opacity = 1 }: Paint) => pdf.fillColor(colour, opacity);
  function outline(points: readonly XY[]): void {
    for (const [i, [x, y]] of points.entries()) pdf[i === 0 ? "moveTo" : "lineTo"](rounded(x), rounded(y));
  }
  return {
    stroke(points, { colour, opacity = 1, width, dash = [] }) {
      if (points.length < 2) return;
      pdf.strokeColor(colour, opacity).lineWidth(width);
      pdf.addContent(`[${dash.join(" ")}] 0 d`);
      outline(points);
      pdf.stroke();
    },
    fill(polygon, paint) {
      if (polygon.length < 3) return;
      setFill(paint);
      outline(polygon);
      pdf.fill();
    },
    rectangle({ minX, minY, maxX, maxY }, paint) {
      setFill(paint).rect(rounded(minX), rounded(minY), rounded(maxX - minX), rounded(maxY - minY));
      pdf.fill();
    },
    text(text, [x, y], style) {
      const cos = Math.cos(style.angle);
      const sin = Math.sin(style.angle);
      pdf.save().transform(cos, sin, -sin, cos, rounded(x), rounded(y));
      setFill(style);
      setFont(style).text(printable(text), 0, style.size * CAPITALS_MIDDLE, {
        lineBreak: false,
        baseline: "alphabetic",
      });
      pdf.restore();
    },
    widthOf: (text, font) => setFont(font).widthOfString(printable(text)),
    within({ minX, minY, maxX, maxY }, paint) {
      pdf.save().translate(minX, minY);
      pdf.rect(0, 0, maxX - minX, maxY - minY).clip();
      paint();
      pdf.restore();
    },
  };
}
