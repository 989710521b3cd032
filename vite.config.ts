import { fileURLToPath } from "node:url";
import { defineConfig, normalizePath, type Rolldown } from "vite";
import { VitePWA } from "vite-plugin-pwa";

const MEGABYTE = 1 << 20;
const source = (path: string): string =>
  normalizePath(fileURLToPath(new URL(`www/src/${path}`, import.meta.url)));

/** Whether a module is loaded with `root`, and not on demand. */
function comesWith(root: string, module: string, graph: Rolldown.ChunkingContext): boolean {
  const users = new Set([module]);
  for (const user of users) {
    for (const importer of graph.getModuleInfo(user)?.importers ?? []) users.add(importer);
  }
  return users.has(root);
}

/** What the first view shares with the others would else be a dozen requests, most of them tiny. */
function chunkOf(module: string, graph: Rolldown.ChunkingContext): string | null {
  if (comesWith(source("main.tsx"), module, graph) || module.startsWith(source("views/")))
    return null;
  return comesWith(source("views/formula/FormulaView.tsx"), module, graph) ? "workbench" : null;
}

export default defineConfig({
  root: "www",
  base: "./",
  server: { host: "127.0.0.1" },
  preview: { host: "127.0.0.1" },
  worker: { format: "es" },
  build: {
    outDir: "../dist",
    emptyOutDir: true,
    // The first versions with light-dark(), on which the themes rest.
    cssTarget: ["chrome123", "firefox120", "safari17.5"],
    chunkSizeWarningLimit: 2000,
    rolldownOptions: {
      output: {
        codeSplitting: { includeDependenciesRecursively: false, groups: [{ name: chunkOf }] },
      },
    },
  },
  plugins: [
    VitePWA({
      injectRegister: false,
      manifest: false,
      workbox: {
        globPatterns: ["**/*.{html,js,css,wasm,woff2,svg}"],
        maximumFileSizeToCacheInBytes: 32 * MEGABYTE,
        ignoreURLParametersMatching: [/./],
        navigateFallback: null,
        inlineWorkboxRuntime: true,
        clientsClaim: true,
      },
    }),
  ],
});
