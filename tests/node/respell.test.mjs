// What the benchmark hands to a peer must mean what the case means.

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { test } from "node:test";
import { attempt } from "../../bench/attempt.mjs";
import { plainFormula } from "../../bench/plain.mjs";
import { DIALECTS, respell } from "../../bench/respell.mjs";
import { spot } from "../../bench/tools.mjs";
import { root } from "../../scripts/run.mjs";
import { compare, decide, initSync, print_problem, translate } from "../../www/src/pkg/ndltl.js";

initSync({ module: readFileSync(join(root, "www/src/pkg/ndltl_bg.wasm")) });

const WORDS = ["finite", "infinite"];
const FUTURE = ["! X wX F G", "& & | | xor -> <-> U R W M"];
const WITH_PAST = ["! X wX F G Y wY O H", "& & | | xor -> <-> U R W M S T"];

function finish(job) {
  for (;;) {
    const result = job.advance(1000);
    if (result !== undefined) return result;
  }
}

const on = (words, text) => (/words \w*finite/.test(text) ? text : `words ${words}\n${text}`);
const print = ({ text, words }) => ({ text: finish(translate(on(words, text), "linear")) });

function handed(text, words, dialect) {
  const problem = { command: "decide", text, words };
  const plain = plainFormula(problem, print);
  return plain.nodes ? respell(problem, plain.nodes, DIALECTS[dialect]) : plain;
}

/** What each tool's own grammar has beyond `! & | -> <-> F G U R`, as we spell it. */
const same = (tokens) => Object.fromEntries(tokens.split(" ").map((token) => [token, token]));
const blackGrammar = { ...same("X wX Y O H W M S T"), Z: "wY", True: "true", False: "false" };
const GRAMMARS = {
  "spot infinite": same("true false xor X W M"),
  "spot finite": { ...same("true false xor W M"), "X[!]": "X", X: "wX" },
  "black infinite": blackGrammar,
  "black finite": blackGrammar,
  "aalta infinite": same("true false X"),
  "aalta finite": { ...same("true false X"), N: "wX" },
};

function readBack(formula, words, dialect) {
  const grammar = { ...same("! & | -> <-> F G U R"), ...GRAMMARS[`${dialect} ${words}`] };
  return formula.replace(/[^\s()]+/g, (token) => {
    if (token === "q_0") return '"ü b"';
    if (/^p_\w+$/.test(token)) return token.slice(2);
    return grammar[token] ?? assert.fail(`${dialect} has no ${token}`);
  });
}

function assertSameMeaning(text, words, dialect) {
  const { formula, withheld } = handed(text, words, dialect);
  assert.equal(withheld, undefined, text);
  const back = readBack(formula, words, dialect);
  const { relation } = finish(compare(on(words, text), on(words, back), {}));
  assert.equal(relation, "equivalent", `${text} for ${dialect} on ${words} words: ${formula}`);
}

function randomFormulas(count, depth, operators) {
  const [unary, binary] = operators.map((list) => list.split(" "));
  let seed = 1;
  const pick = (choices) => {
    seed = (seed * 48271) % 2147483647;
    return choices[seed % choices.length];
  };
  const formula = (depth) =>
    depth === 0
      ? pick(["a", "b", "c", "a", "b", "true", "false"])
      : pick([
          () => `${pick(unary)} ${formula(depth - 1)}`,
          () => `(${formula(depth - 1)})`,
          () => `${formula(depth - 1)} ${pick(binary)} ${formula(depth - 1)}`,
          () => `${formula(depth - 1)} ${pick(binary)} ${formula(depth - 1)}`,
        ])();
  return Array.from({ length: count }, () => formula(depth));
}

test("each peer gets its own spelling, with every grouping written out", () => {
  const text = "X a & wX !b & true -> c | a U b R c -> false";
  const shape = (next, weakNext, yes, no) =>
    `(((${next} p_a) & (${weakNext} (! p_b)) & ${yes}) -> ((p_c | (p_a U (p_b R p_c))) -> ${no}))`;
  for (const [dialect, words, ...spellings] of [
    ["spot", "infinite", "X", "X", "true", "false"],
    ["spot", "finite", "X[!]", "X", "true", "false"],
    ["black", "infinite", "X", "wX", "True", "False"],
    ["black", "finite", "X", "wX", "True", "False"],
    ["aalta", "infinite", "X", "X", "true", "false"],
    ["aalta", "finite", "X", "N", "true", "false"],
  ]) {
    assert.equal(handed(text, words, dialect).formula, shape(...spellings));
  }
});

test("canonical text is not rewritten, even with a header, comments and several requirements", () => {
  const text = "words infinite; # a & b\r\na <-> b\n\nF a; b W c;";
  const expected = "((p_a <-> p_b) & (F p_a) & (p_b W p_c))";
  assert.equal(handed(text, "infinite", "spot").formula, expected);
});

test("the grouping is our parser's, on random formulas", () => {
  for (const text of randomFormulas(500, 4, [WITH_PAST[0], "& & | | -> <-> U R W M S T"])) {
    const back = readBack(handed(text, "finite", "black").formula, "finite", "black");
    assert.equal(print_problem(back, "ascii"), print_problem(text, "ascii"), text);
  }
});

const OTHER_SPELLINGS = [
  "a xor b xor c",
  "F[1,2] a & G[2,3] !a & F<=2 b",
  '"ü b" U (Fail & !"ü b" & "a")',
  "GFa & Xp1",
  "[] (a && <> b || ~c) => True",
  "□(a → ◇b) ∧ ¬○c",
  "not a or WX FALSE",
  "first: a\n  | b # why\nsecond: X !a\ngoal F b",
  "events a, b\nlet both = a | X b\nG both",
  "f1 xor Xb xor c xor d xor e xor f",
];

for (const dialect of Object.keys(DIALECTS)) {
  for (const words of WORDS) {
    test(`${dialect} on ${words} words gets a formula of the same meaning`, () => {
      const random = randomFormulas(60, 3, DIALECTS[dialect].hasPast ? WITH_PAST : FUTURE);
      // A name in front sends a formula through ndltl's printer.
      const printed = random.slice(0, 20).map((text) => `named: ${text}`);
      for (const text of [...OTHER_SPELLINGS, ...random, ...printed]) {
        assertSameMeaning(text, words, dialect);
      }
    });
  }
}

test("a case that a peer cannot take is withheld, with the reason", () => {
  for (const [text, withheld] of [
    ["Y a", "past operators"],
    ["O[1,2] a", "past operators"],
    ["C[x] X= a", "not plain LTL"],
    [`${"a W ".repeat(40)}b`, "too long when written out"],
    [`${"a & ".repeat(20_000)}b`, "longer than it reads"],
  ]) {
    assert.deepEqual(handed(text, "infinite", "aalta"), { withheld });
  }
});

test("text that is no formula is left to ndltl to refuse", () => {
  const refuse = () => ({ withheld: "refused" });
  for (const text of ["(a", "a)", "a &", "a b", "a; & b", "U", "words finite", ""]) {
    assert.deepEqual(plainFormula({ command: "decide", text }, refuse), refuse(), text);
  }
});

test("a formula of a megabyte, or nested 10,000 deep, is respelled", () => {
  const long = `${"G(a | X b) & ".repeat(80_000)}c`;
  const expected = `(${"(G (p_a | (X p_b))) & ".repeat(80_000)}p_c)`;
  assert.ok(handed(long, "infinite", "spot").formula === expected);
  const deep = handed(`${"X ".repeat(10_000)}a`, "infinite", "spot").formula;
  assert.ok(deep === `${"(X ".repeat(10_000)}p_a${")".repeat(10_000)}`);
});

const skip = spawnSync("ltlfsynt", ["--version"]).status !== 0 && "Spot is not on the PATH";

test("Spot itself agrees with our verdicts on what it is handed", { skip }, async (context) => {
  const folder = mkdtempSync(join(tmpdir(), "ndltl-respell-"));
  context.after(() => rmSync(folder, { recursive: true }));
  for (const words of WORDS) {
    for (const text of [...OTHER_SPELLINGS, "true", "G X a", ...randomFormulas(60, 3, FUTURE)]) {
      const problem = { name: "case", command: "decide", text, words };
      const plain = () => plainFormula(problem, print);
      const { verdict, failure } = await attempt(spot, problem, { folder, seconds: 60, plain });
      const expected = finish(decide(on(words, text), {})).verdict;
      assert.equal(verdict ?? failure, expected, `${text} on ${words} words`);
    }
  }
});
