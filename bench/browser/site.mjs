// Serves the built site on loopback, and opens a browser on it.

import { existsSync } from "node:fs";
import { join } from "node:path";
import { chromium } from "@playwright/test";
import { preview } from "vite";
import { launchOptions } from "../../scripts/chromium.mjs";
import { root } from "../../scripts/run.mjs";

/** Serves dist/, or else the site in the folder `outDir`. */
export async function serve(outDir = join(root, "dist")) {
  process.chdir(root);
  if (!existsSync(join(outDir, "index.html"))) throw new Error(`${outDir} holds no built site`);
  const server = await preview({ logLevel: "error", preview: { port: 0 }, build: { outDir } });
  return { url: server.resolvedUrls.local[0], close: () => server.close() };
}

export async function openSite() {
  const server = await serve();
  const browser = await chromium.launch(launchOptions);
  const close = async () => {
    await browser.close();
    await server.close();
  };
  return { url: server.url, browser, close };
}
