// Runs ndltl beside each peer that is installed, case by case, and writes tables and plots.

import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { cpus, tmpdir, totalmem, type } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { root, run } from "../scripts/run.mjs";
import { attempt, probe } from "./attempt.mjs";
import { cactus } from "./cactus.mjs";
import { answerOf, isVerdict, readCases } from "./cases.mjs";
import { stop } from "./measure.mjs";
import { plainFormula } from "./plain.mjs";
import { given, groupBy, NATIVE, suiteSection, toCsv, WASM } from "./report.mjs";
import { ours, peer, spot } from "./tools.mjs";

const USAGE = `Usage: npm run bench -- [OPTIONS] FILE...

A FILE holds cases as JSON Lines (.jsonl), lists files with their verdicts (.csv), or is one case.

  --timeout SECONDS  the limit for each case and tool (3)
  --only TEXT        keep the cases with this text in their name
  --no-peers         leave out Spot
  --peer D=COMMAND   also run a command that reads a formula on infinite words, in the dialect D
                     (aalta, black or spot), and prints sat or unsat; D:finite for finite words
  --one-thread       also run ndltl on one thread
  --against PATH     also run another build of ndltl, such as the last release
  --browser          also run the built page's engine in Chromium
  --bin PATH         the ndltl to measure (by default a release build is made)
  --out FOLDER       where to write the results (bench/results)`;

function readOptions() {
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: {
      timeout: { type: "string", default: "3" },
      only: { type: "string", default: "" },
      "no-peers": { type: "boolean" },
      peer: { type: "string", multiple: true, default: [] },
      "one-thread": { type: "boolean" },
      against: { type: "string" },
      browser: { type: "boolean" },
      bin: { type: "string" },
      out: { type: "string", default: join(root, "bench", "results") },
      help: { type: "boolean" },
    },
  });
  if (values.help || positionals.length === 0) {
    console.log(USAGE);
    process.exit(values.help ? 0 : 2);
  }
  const limit = Number(values.timeout);
  if (!(limit > 0 && limit <= 86_400)) throw new Error("--timeout takes seconds, up to a day");
  const cases = positionals.flatMap(readCases).filter(({ name }) => name.includes(values.only));
  if (cases.length === 0) throw new Error("there is no case to run");
  return { ...values, limit, cases, peers: [...new Set(values.peer)].map(peer) };
}

function installedTools(options) {
  const peers = [...(options["no-peers"] ? [] : [spot]), ...options.peers];
  if (!options.bin) run("cargo", ["build", "--locked", "--release"]);
  const program = options.bin ?? join(root, "target", "release", "ndltl");
  const builds = [ours(NATIVE, program)];
  if (options["one-thread"]) builds.push(ours(`${NATIVE}, one thread`, program, ["--one-thread"]));
  if (options.against) builds.push(ours("the other build", options.against));
  return [...builds, ...peers].flatMap((tool) => {
    const version = tool.version();
    if (!version && tool.isOurs) throw new Error(`${tool.name}: the program does not run`);
    if (!version) console.error(`${tool.name} is not on the PATH, and is left out.`);
    return version ? [{ ...tool, version }] : [];
  });
}

/** A wrong verdict counts even if it is late. Without a known one, the first answer stands in. */
function judge(problem, tool, { verdict, seconds, memory, failure, withheld }, limit) {
  const result = { suite: problem.suite, name: problem.name, tool };
  if (withheld) return { ...result, outcome: "withheld", reason: withheld };
  problem.verdict ??= verdict;
  let outcome = verdict && seconds <= limit ? "answered" : "unknown";
  if (failure) outcome = "failed";
  if (verdict && verdict !== problem.verdict) outcome = "wrong";
  if (outcome !== "answered") console.error(`${problem.name}: ${tool}: ${failure ?? outcome}`);
  return { ...result, outcome, verdict, seconds, memory, reason: failure };
}

async function runNatively({ cases, limit }, tools, folder) {
  const { print } = tools.find(({ name }) => name === NATIVE);
  const results = [];
  for (const problem of cases) {
    let formula;
    const plain = () => (formula ??= plainFormula(problem, print));
    for (const tool of tools) {
      const answer = await attempt(tool, problem, { folder, seconds: limit, plain });
      results.push(judge(problem, tool.name, answer, limit));
    }
  }
  return results;
}

async function runInBrowser({ cases, limit }) {
  const { openEngine } = await import("./browser/engine.mjs");
  const engine = await openEngine();
  const results = [];
  try {
    for (const problem of cases) {
      const failed = (error) => ({ verdict: error.message.split("\n")[0], seconds: 0 });
      const answer = await engine.run(problem, limit).catch(failed);
      const said = answerOf(problem, answer.verdict, answer.follows);
      const verdict = isVerdict(said) ? said : undefined;
      // Anything else in place of a verdict names what went wrong.
      const failure = verdict || said === "unknown" ? undefined : said;
      results.push(judge(problem, WASM, { ...answer, verdict, failure }, limit));
    }
  } finally {
    await engine.close();
  }
  return results;
}

function write({ out, limit }, tools, results) {
  mkdirSync(out, { recursive: true });
  const sections = [...groupBy(results, "suite")].map(([suite, own]) => {
    const plot = `${suite.replace(/[^\p{L}\p{N}]+/gu, "-")}.svg`;
    writeFileSync(join(out, plot), cactus(suite, given(own), limit));
    return suiteSection(suite, own, plot);
  });
  const memory = `${(totalmem() / 2 ** 30).toFixed(0)} GB`;
  const machine = `${type()} on ${cpus().length} cores of ${cpus()[0]?.model} with ${memory}`;
  const versions = [...new Set(tools.map(({ version }) => version))].join("; ");
  const heading = `# Benchmark\n\n${limit} s for each case. ${machine}. ${versions}.`;
  const report = `${[heading, ...sections].join("\n\n")}\n`;
  writeFileSync(join(out, "README.md"), report);
  writeFileSync(join(out, "results.csv"), toCsv(results));
  console.log(report);
  console.error(`The tables, plots and single results are in ${out}.`);
}

async function main() {
  const options = readOptions();
  const folder = mkdtempSync(join(tmpdir(), "ndltl-bench-"));
  process.on("SIGINT", () => process.exit(130)).on("SIGTERM", () => process.exit(143));
  process.on("exit", () => {
    stop();
    rmSync(folder, { recursive: true });
  });
  for (const named of options.peers) await probe(named, folder, options.limit);
  const tools = installedTools(options);
  const results = await runNatively(options, tools, folder);
  try {
    if (options.browser) results.push(...(await runInBrowser(options)));
  } finally {
    write(options, tools, results);
  }
  const isOurFault = ({ tool, outcome }) =>
    tool.startsWith(NATIVE) && ["wrong", "failed"].includes(outcome);
  return results.some(isOurFault) ? 1 : 0;
}

try {
  process.exitCode = await main();
} catch (error) {
  console.error(`error: ${error.message}`);
  process.exitCode = 2;
}
