// How each tool is found, given a case, and understood.
//
// `prepare` gives the program's input and arguments, or {withheld} with the reason why it cannot
// take the case. `plain()` gives it the case as plain LTL. `verdict` reads the program's output, and
// gives nothing if there is no answer in it. `givesUp` tells an unknown from a failure.

import { spawnSync } from "node:child_process";
import { answerOf, isVerdict } from "./cases.mjs";
import { DIALECTS, respell } from "./respell.mjs";

/** The exit code of ndltl's unknown. */
const UNKNOWN = 3;
/** The exit code of the command `timeout`, in which a peer may be wrapped. */
const TIMED_OUT = 124;

/** The first line of the program's version, if it is installed and is the one we mean. */
function versionOf(program, pattern) {
  const { stdout, stderr } = spawnSync(program, ["--version"], {
    encoding: "utf8",
    timeout: 10_000,
  });
  const text = `${stdout ?? ""}${stderr ?? ""}`;
  return text
    .split("\n")
    .find((line) => pattern.test(line))
    ?.replace(/^\S*\//, "")
    .trim();
}

/** A build of ndltl. `flags` go to `decide`, the only command that starts threads of search. */
export function ours(name, program, flags = []) {
  return {
    name,
    isOurs: true,
    version: () => versionOf(program, /ndltl/),
    givesUp: ({ status }) => status === UNKNOWN,
    // Of the stages that it prints, `linear` keeps most of a plain formula's operators.
    print({ text, words }) {
      const args = ["translate", "-", "--to", "linear", "--words", words];
      const { status, stdout, stderr } = spawnSync(program, args, {
        input: text,
        encoding: "utf8",
        maxBuffer: Infinity,
      });
      if (status === 0) return { text: stdout };
      const isBeyond = status === UNKNOWN && stderr.includes("there is no core formula");
      return { withheld: isBeyond ? "not plain LTL" : "ndltl could not print it" };
    },
    prepare({ command, text, words }, { file, seconds }) {
      const args = [command, file, "--json", "--timeout", `${seconds}`];
      return { input: text, program, args: words ? [...args, "--words", words, ...flags] : args };
    },
    verdict(output, problem) {
      // A program that was stopped may have printed half of its answer.
      if (!output.trimEnd().endsWith("}")) return undefined;
      const { verdict, goals } = JSON.parse(output);
      const answer = answerOf(problem, verdict, goals?.[0]?.follows);
      return isVerdict(answer) ? answer : undefined;
    },
  };
}

function callPeer(problem, plain, dialect, [program, ...args]) {
  const read = plain();
  const { formula, withheld } = read.nodes ? respell(problem, read.nodes, dialect) : read;
  return withheld ? { withheld } : { input: `${formula}\n`, program, args };
}

const peerGivesUp = ({ stdout, stderr, status }) =>
  status === TIMED_OUT ||
  /^\s*(unknown\s*($|[(:,.])|time(d )?out\b|gave up\b)/im.test(`${stdout}\n${stderr}`);

export const spot = {
  name: "Spot",
  version: () => versionOf("ltlfilt", /spot/i),
  givesUp: peerGivesUp,
  prepare(problem, { file, plain }) {
    // With every proposition an output, a formula is realizable exactly if it is satisfiable.
    const command =
      problem.words === "finite"
        ? ["ltlfsynt", "--outs=/.*/", "--realizability"]
        : ["ltlfilt", "--satisfiable", "--count"];
    return callPeer(problem, plain, DIALECTS.spot, [...command, "-F", file]);
  },
  verdict: (output) =>
    ({ 1: "sat", 0: "unsat", REALIZABLE: "sat", UNREALIZABLE: "unsat" })[output.trim()],
};

/** A peer from `DIALECT[:finite]=COMMAND`. The command reads a formula, and prints sat or unsat. */
export function peer(description) {
  const [, dialect, onFiniteWords, command] = /^(\w+)(:finite)?=(.+)$/s.exec(description) ?? [];
  if (!Object.hasOwn(DIALECTS, dialect)) {
    const known = Object.keys(DIALECTS).join(", ");
    throw new Error(`--peer takes DIALECT=COMMAND, where DIALECT is one of ${known}`);
  }
  const words = onFiniteWords ? "finite" : "infinite";
  return {
    name: description,
    words,
    version: () => description,
    givesUp: peerGivesUp,
    prepare(problem, { file, plain }) {
      if (problem.words && problem.words !== words) return { withheld: `${problem.words} words` };
      const shell = ["sh", "-c", `exec <"$0"; ${command}`, file];
      return callPeer(problem, plain, DIALECTS[dialect], shell);
    },
    verdict: (output) => /^ *((?:un)?sat) *$/im.exec(output)?.[1].toLowerCase(),
  };
}
