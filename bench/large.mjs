// Decides ever larger formulas, up to the limit of size: node bench/large.mjs [--bin PATH]
//
// It fails if one is not found satisfiable, or if a megabyte of the largest costs more than twice
// the time or memory that one of the smallest does.

import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { measure } from "./measure.mjs";

const MEGABYTES = [2, 4, 8, 16];
const MOST_GROWTH = 2;
const SECONDS = 120;

/** Each gives its conjunct number `i`. */
const FAMILIES = {
  Fairness: (i) => `G F p${i}`,
  Responses: (i) => `G(p${i} -> F(p${i + 1} | X q${(i * 7919) % (i + 1)}))`,
  "Facts and inclusions, with past": (i) =>
    `X fact_${i} & G(fact_${i} -> O known_${i}) & G(known_${i} & !fact_${i >> 1} -> F later_${i})`,
};

const { values: options } = parseArgs({
  options: { bin: { type: "string", default: "target/release/ndltl" } },
});

function formula(conjunct, megabytes) {
  let text = "true";
  for (let i = 0; text.length < megabytes * 1e6; i++) text += ` & ${conjunct(i)}`;
  return text;
}

async function cost(file) {
  const limits = ["--memory", "8000", "--timeout", `${SECONDS}`];
  const args = ["decide", file, "--words", "infinite", "--brief", "--unroll", "1", ...limits];
  const { stdout, stderr, seconds, memory } = await measure(options.bin, args, SECONDS);
  if (!stdout.startsWith("sat")) throw new Error(`no model: ${(stdout || stderr).slice(0, 200)}`);
  return { seconds, megabytes: (memory ?? 0) / 2 ** 20 };
}

const folder = mkdtempSync(join(tmpdir(), "ndltl-large-"));
process.on("exit", () => rmSync(folder, { recursive: true }));
const [file, row] = [
  join(folder, "large.ndltl"),
  (cells) => console.log(`| ${cells.join(" | ")} |`),
];
row(["Conjuncts", ...MEGABYTES.map((size) => `${size} MB`)]);
row(["---", ...MEGABYTES.map(() => "---")]);
for (const [name, conjunct] of Object.entries(FAMILIES)) {
  const costs = [];
  for (const size of MEGABYTES) {
    writeFileSync(file, formula(conjunct, size));
    costs.push(await cost(file));
  }
  const cells = costs.map((it) => `${it.seconds.toFixed(1)} s, ${it.megabytes.toFixed(0)} MB`);
  row([name, ...cells]);
  const allowed = (MOST_GROWTH * MEGABYTES.at(-1)) / MEGABYTES[0];
  const outgrows = (field) => costs.at(-1)[field] > allowed * costs[0][field];
  if (outgrows("seconds") || outgrows("megabytes")) process.exitCode = 1;
}
