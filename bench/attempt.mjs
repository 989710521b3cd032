// Gives one case to one tool, and says what came of it.

import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { stripVTControlCharacters } from "node:util";
import { measure } from "./measure.mjs";
import { plainFormula } from "./plain.mjs";

const PROBES = { sat: "a", unsat: "a & !a" };
/** A short limit for the cases is no reason to refuse a peer that is slow to start. */
const PROBE_SECONDS = 10;
const LONGEST_MESSAGE = 200;

/** Some tools complain on their standard output, after a prompt. */
function complaint({ status, stdout, stderr }) {
  const lines = (text) =>
    stripVTControlCharacters(text)
      .trim()
      .split(/\s*\n\s*/);
  const message = lines(stderr)[0] || lines(stdout).at(-1) || "no output";
  return `exit ${status}: ${message.slice(0, LONGEST_MESSAGE)}`;
}

/** {withheld}, or {seconds, memory} with a `verdict`, a `failure`, or neither if unknown. */
export async function attempt(tool, problem, { folder, seconds, plain }) {
  const file = join(folder, problem.name.endsWith(".spec") ? "case.spec" : "case");
  const call = tool.prepare(problem, { file, seconds, plain });
  if (call.withheld) return call;
  writeFileSync(file, call.input);
  const run = await measure(call.program, call.args, seconds);
  const verdict = tool.verdict(run.stdout, problem);
  const failure = verdict || run.stopped || tool.givesUp(run) ? undefined : complaint(run);
  return { verdict, failure, seconds: run.seconds, memory: run.memory };
}

/** Throws unless a named peer answers the simplest formulas, since its figures would mislead. */
export async function probe(peer, folder, limit) {
  for (const [expected, text] of Object.entries(PROBES)) {
    const problem = { name: "probe", command: "decide", text, words: peer.words };
    const { verdict, failure } = await attempt(peer, problem, {
      folder,
      seconds: Math.max(limit, PROBE_SECONDS),
      plain: () => plainFormula(problem),
    });
    if (verdict === expected) continue;
    const instead = failure ? `fails with ${failure}` : `says ${verdict ?? "unknown"}`;
    throw new Error(`the peer ${peer.name} must say ${expected} for \`${text}\`, but ${instead}`);
  }
}
