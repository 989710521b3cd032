// The benchmark's runner, with shell scripts in place of ndltl and the peers.

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, test } from "node:test";
import { attempt } from "../../bench/attempt.mjs";
import { readCases } from "../../bench/cases.mjs";
import { plainFormula } from "../../bench/plain.mjs";
import { ours, peer } from "../../bench/tools.mjs";
import { root } from "../../scripts/run.mjs";

const folder = mkdtempSync(join(tmpdir(), "ndltl-bench-"));
after(() => rmSync(folder, { recursive: true }));

const ndltl = join(folder, "ndltl");
const script = `#!/bin/sh
case "$*" in
  --version) echo ndltl 0 ;;
  "translate - --to linear --words infinite")
    case "$(cat)" in
      GFa) echo "G F a" ;;
      freeze*) echo "unknown: there is no core formula" >&2; exit 3 ;;
      *) exit 2 ;;
    esac ;;
  *) echo '{"verdict": "sat", "goals": [{"follows": true}]}' ;;
esac
`;
writeFileSync(ndltl, script, { mode: 0o755 });

/** A peer that passes the probe. */
const PEER = "aalta=grep -qF '(! p_a)' && echo unsat || echo sat";

function caseFile(cases) {
  const file = join(folder, "suite.jsonl");
  writeFileSync(file, cases.map((it) => JSON.stringify(it)).join("\n"));
  return file;
}

function bench(cases, ...flags) {
  const args = ["--bin", ndltl, "--no-peers", "--out", folder, ...flags, caseFile(cases)];
  return spawnSync(process.execPath, [join(root, "bench/run.mjs"), ...args], { encoding: "utf8" });
}

function ask(command, text = "G a", seconds = 60) {
  const problem = { name: "case", command: "decide", text, words: "infinite" };
  const plain = () => plainFormula(problem);
  return attempt(peer(`aalta=${command}`), problem, { folder, seconds, plain });
}

test("a peer's command reads the formula, and its answer is understood", async () => {
  const command = "echo please input the formula:; grep -qxF '(G p_a)' && echo SAT || echo unsat";
  assert.equal((await ask(command, "G a")).verdict, "sat");
  assert.equal((await ask(command, "F a")).verdict, "unsat");
  assert.throws(() => peer("aalta"), /DIALECT=COMMAND/);
});

test("a peer that gives up, or has to be stopped, has not failed", async () => {
  for (const [command, seconds] of [
    ["echo unknown"],
    ["echo 'UNKNOWN (stopped at k = 9)'"],
    ["echo Timeout >&2; exit 1"],
    ["exit 124"],
    ["sleep 60", 0.01],
  ]) {
    const { verdict, failure } = await ask(command, "a", seconds);
    assert.deepEqual([verdict, failure], [undefined, undefined], command);
  }
});

test("a failure is told in the peer's own words", async () => {
  for (const [command, expected] of [
    ["printf '\\033[31mERROR\\033[0m: syntax' >&2; exit 1", "exit 1: ERROR: syntax"],
    ["echo prompt; echo cannot read", "exit 0: cannot read"],
    ["echo unknown option >&2; exit 2", "exit 2: unknown option"],
    ["true", "exit 0: no output"],
    ["exit 7", "exit 7: no output"],
  ]) {
    assert.equal((await ask(command)).failure, expected);
  }
  assert.match((await ask("kill -KILL $$")).failure, /^exit \w+: /);
});

test("a peer that does not answer the simplest formulas stops the run", () => {
  for (const [command, expected] of [
    ["./no-such-solver", /must say sat for `a`, but fails with exit 127: .*no-such-solver/],
    ["echo sat", /must say unsat for `a & !a`, but says sat/],
    ["echo unknown", /must say sat for `a`, but says unknown/],
  ]) {
    const run = bench([{ name: "a", text: "a" }], "--peer", `black:finite=${command}`);
    assert.deepEqual([run.status, run.stdout], [2, ""]);
    assert.match(run.stderr, expected);
  }
});

test("the cases that a peer was not given are told apart, with the reasons", () => {
  const texts = { plain: "a", glued: "GFa", past: "Y a", once: "O a", data: "freeze a", bad: "(" };
  const cases = [
    ...Object.entries(texts).map(([name, text]) => ({ name, text, words: "infinite" })),
    { name: "goal", text: "a; goal a", words: "infinite", follows: true },
    { name: "finite", text: "a" },
    { name: "net.spec", text: "vars a" },
  ];
  const { status, stdout } = bench(cases, "--peer", PEER);
  assert.equal(status, 0);
  const lines = stdout.split("\n");
  assert.deepEqual(
    lines.filter((line) => line.startsWith("Not given")),
    [
      "5 of 7: past operators (2), not plain LTL (1), ndltl could not print it (1), a question about a goal (1)",
      "1 of 1: finite words (1)",
      "1 of 1: a counter system or a net (1)",
    ].map((reasons) => `Not given to ${PEER}, ${reasons}.`),
  );
  const rows = lines.filter((line) => line.startsWith("| aalta"));
  assert.deepEqual(
    rows.map((row) => row.split(" | ").slice(1, 5)),
    [["2", "2", "0", "0"]],
  );
  assert.doesNotMatch(stdout, /NaN/);
  const csv = readFileSync(join(folder, "results.csv"), "utf8");
  assert.ok(csv.includes(`"past","${PEER}","withheld","","","","past operators"\n`));
  assert.equal(csv.match(/"withheld"/g).length, 7);
});

test("a list of files may quote its cells, and a folder is no case", () => {
  writeFileSync(join(folder, "a, b.ndltl"), "a & b");
  writeFileSync(join(folder, "list.csv"), '"file", verdict\r\n"a, b.ndltl" ,"sat"\r\n');
  const [{ name, text, verdict }] = readCases(join(folder, "list.csv"));
  assert.deepEqual([name, text, verdict], ["a, b.ndltl", "a & b", "sat"]);
  assert.throws(() => readCases(folder), /is a folder/);
});

test("a bad field of a case is refused, with its place", () => {
  for (const [fields, expected] of [
    [{ words: "endless" }, '`words` is "endless", and must be one of "finite", "infinite"'],
    [{ follows: "true" }, '`follows` is "true", and must be one of true, false'],
    [{ follows: true, text: "a # goal b" }, "`follows` needs a text with a goal"],
    [{ verdict: "yes" }, '`verdict` is "yes"'],
  ]) {
    const good = { name: "good", text: "a; goal b" };
    const { status, stderr } = bench([good, { ...good, ...fields }]);
    assert.equal(status, 2);
    assert.ok(stderr.includes(`suite.jsonl, line 2: ${expected}`), stderr);
  }
});

test("a case without `words` is on the words that its text declares", () => {
  const texts = ["words infinite\na", "a; words infinite", "a # or; words infinite", "a"];
  const kinds = readCases(caseFile(texts.map((text) => ({ name: "case", text }))));
  assert.deepEqual(
    kinds.map(({ words }) => words),
    ["infinite", "infinite", "finite", "finite"],
  );
});

test("a case may ask for a reachable target or about a goal", () => {
  const [net, goal] = readCases(
    caseFile([
      { name: "net", text: "vars a", verdict: "unreachable" },
      { name: "goal", text: "a; goal b", verdict: "sat", follows: false },
    ]),
  );
  assert.deepEqual([net.command, goal.verdict], ["reach", "does not follow"]);
  const read = (follows) =>
    ours("ndltl", "ndltl").verdict(JSON.stringify({ verdict: "sat", goals: [{ follows }] }), goal);
  assert.deepEqual([true, false, null].map(read), ["follows", "does not follow", undefined]);
});
