import { serwist } from "@serwist/vite";
import { defineConfig } from "vite";
import solid from "vite-plugin-solid";

const outDir = process.env.PLOTLINE_PAGE_DIR ?? "../dist/web";

export default defineConfig({
  root: import.meta.dirname,
  plugins: [
    solid(),
    serwist({
      swSrc: "service-worker.ts",
      swDest: "service-worker.js",
      rollupFormat: "iife",
      globDirectory: outDir,
      globPatterns: ["index.html", "assets/*"],
    }),
  ],
  build: {
    target: "es2023",
    outDir,
    emptyOutDir: true,
    chunkSizeWarningLimit: 1500,
    rolldownOptions: { checks: { bundlerTimings: false } },
  },
});
