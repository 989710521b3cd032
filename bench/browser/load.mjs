// What is fetched before the first verdict, and how soon it comes: node bench/browser/load.mjs
// It measures dist/, so run `npm run build` first. It fails if a target is missed.
// With --against FOLDER, the visits alternate with those to another built site.

import { resolve } from "node:path";
import { parseArgs } from "node:util";
import { gzipSync } from "node:zlib";
import { openSite, serve } from "./site.mjs";

const TARGET = { kilobytes: 600, milliseconds: 1000 };
const VISITS = 21;

function watchForVerdict() {
  window.firstVerdict = new Promise((seen) => {
    const look = () => document.querySelector(".verdict.tone-good") && seen(performance.now());
    new MutationObserver(look).observe(document, {
      subtree: true,
      attributes: true,
      childList: true,
    });
  });
}

/** One visit with an empty cache. Whatever was asked for before the verdict counts in full. */
async function visit({ browser, url }) {
  const page = await browser.newPage({ viewport: { width: 1366, height: 768 } });
  const responses = [];
  page.on("response", (response) => responses.push(response));
  await page.addInitScript(watchForVerdict);
  await page.goto(url);
  const [milliseconds, origin] = await page.evaluate(async () => [
    await firstVerdict,
    performance.timeOrigin,
  ]);
  await page.waitForLoadState("networkidle");
  const files = new Map();
  for (const response of responses.filter(
    (it) => it.request().timing().startTime <= origin + milliseconds,
  )) {
    const body = await (await fetch(response.url())).arrayBuffer();
    files.set(response.url().slice(url.length) || "index.html", gzipSync(body).length / 1000);
  }
  await page.close();
  return { milliseconds, files };
}

const total = ({ files }) => [...files.values()].reduce((sum, size) => sum + size, 0);

/** Prints the heaviest visit and the median time, and tells whether both meet their targets. */
function report(visits) {
  const heaviest = visits.reduce((most, other) => (total(other) > total(most) ? other : most));
  const times = visits.map(({ milliseconds }) => Math.round(milliseconds)).sort((a, b) => a - b);
  const median = times[VISITS >> 1];
  const line = (size, text) => console.log(`${size.toFixed(1).padStart(7)} KB  ${text}`);
  for (const [name, size] of [...heaviest.files].sort((a, b) => b[1] - a[1])) line(size, name);
  line(total(heaviest), `gzipped in all (target ${TARGET.kilobytes})`);
  console.log(
    `first verdict after ${median} ms (target ${TARGET.milliseconds}; median of ${times.join(", ")})`,
  );
  return total(heaviest) <= TARGET.kilobytes && median <= TARGET.milliseconds;
}

const { against } = parseArgs({ options: { against: { type: "string" } } }).values;
const other = against && (await serve(resolve(against)));
const site = await openSite();
const [visits, otherVisits] = [[], []];
try {
  while (visits.length < VISITS) {
    visits.push(await visit(site));
    if (other) otherVisits.push(await visit({ ...site, url: other.url }));
  }
} finally {
  await site.close();
  await other?.close();
}

process.exitCode = report(visits) ? 0 : 1;
if (other) {
  console.log(`\n${against}:`);
  report(otherVisits);
}
