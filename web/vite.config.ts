import { join } from "node:path";
import { defineConfig, type Plugin } from "vite";
import solid from "vite-plugin-solid";

const WORKER = "service-worker";

const listFilesForWorker: Plugin = {
  name: "list-files-for-worker",
  enforce: "post",
  generateBundle(_options, bundle) {
    const worker = bundle[`${WORKER}.js`];
    if (worker?.type !== "chunk") throw new Error("The service worker was not built.");
    const files = Object.keys(bundle).filter((name) => name.startsWith("assets/"));
    worker.code = `const PAGE_FILES=${JSON.stringify(files.map((name) => `/${name}`))};${worker.code}`;
  },
};

export default defineConfig({
  root: import.meta.dirname,
  plugins: [solid(), listFilesForWorker],
  build: {
    target: "es2023",
    outDir: "../dist/web",
    chunkSizeWarningLimit: 1500,
    rolldownOptions: {
      checks: { bundlerTimings: false },
      input: {
        page: join(import.meta.dirname, "index.html"),
        [WORKER]: join(import.meta.dirname, "offline/service-worker.ts"),
      },
      output: { entryFileNames: ({ name }) => (name === WORKER ? "[name].js" : "assets/[name]-[hash].js") },
    },
  },
});
