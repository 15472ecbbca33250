// OSRD's space-time chart, as its own examples use it. `drawChart` gives the function that pans it to an offset.
import { PathLayer, SpaceTimeChart } from "@osrd-project/ui-spacetimechart";
import "@osrd-project/ui-spacetimechart/dist/theme.css";
import { createElement } from "react";
import { flushSync } from "react-dom";
import { createRoot } from "react-dom/client";

window.drawChart = ({ paths, stations, start, spanMs, width, height }) => {
  const frame = document.body.appendChild(document.createElement("div"));
  Object.assign(frame.style, { width: `${width}px`, height: `${height}px` });
  const root = createRoot(frame);
  const layers = paths.map((path) => createElement(PathLayer, { key: path.id, path, color: "#2a7d4f" }));
  const chart = {
    className: "h-full",
    operationalPoints: stations,
    spaceOrigin: 0,
    spaceScales: [{ to: stations.at(-1).position, size: height - 50 }],
    timeOrigin: start,
    timeScale: spanMs / width,
  };
  return (xOffset) => flushSync(() => root.render(createElement(SpaceTimeChart, { ...chart, xOffset }, layers)));
};
