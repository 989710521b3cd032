// Reads case files into suites. A case is {name, command, text, words, verdict, asksGoal, suite}.

import { readFileSync, statSync } from "node:fs";
import { basename, dirname, extname, join, resolve } from "node:path";

const VERDICTS = {
  sat: "decide",
  unsat: "decide",
  coverable: "cover",
  uncoverable: "cover",
  reachable: "reach",
  unreachable: "reach",
};

const GOAL = { true: "follows", false: "does not follow" };

export const isVerdict = (text) =>
  Object.hasOwn(VERDICTS, text) || Object.values(GOAL).includes(text);

/** A case that asks about its goal is answered by that, and only once the verdict is in too. */
export function answerOf({ asksGoal }, verdict, follows) {
  return asksGoal && Object.hasOwn(VERDICTS, verdict) ? (GOAL[follows] ?? "unknown") : verdict;
}

function read(path) {
  if (statSync(path).isDirectory()) throw new Error(`${path} is a folder: name the files in it`);
  return readFileSync(path, "utf8").replace(/^\uFEFF/, "");
}

/** Applies `parse` to each line that is not blank, and names the place of an error. */
function parseLines(path, parse) {
  return read(path)
    .split(/\r\n|\r|\n/)
    .flatMap((line, index) => {
      try {
        return line.trim() ? (parse(line) ?? []) : [];
      } catch (error) {
        throw new Error(`${path}, line ${index + 1}: ${error.message}`);
      }
    });
}

function checkFields({ name, text, words, verdict, follows }) {
  if (typeof name !== "string" || typeof text !== "string") {
    throw new Error("a case needs a name and a text");
  }
  const choices = [
    ["verdict", verdict, Object.keys(VERDICTS)],
    ["words", words, ["finite", "infinite"]],
    ["follows", follows, [true, false]],
  ];
  for (const [field, value, allowed] of choices) {
    if (value === undefined || allowed.includes(value)) continue;
    const list = allowed.map((choice) => JSON.stringify(choice)).join(", ");
    throw new Error(`\`${field}\` is ${JSON.stringify(value)}, and must be one of ${list}`);
  }
  if (follows !== undefined && !hasStatement(text, /goal\b/)) {
    throw new Error("`follows` needs a text with a goal");
  }
}

/** Whether a statement starts like this, outside quoted names and comments. */
function hasStatement(text, start) {
  const bare = text.replace(/"(?:[^"\\\n]|\\.)*"|#.*/g, "");
  return new RegExp(`(^|;)[^\\S\\r\\n]*${start.source}`, "m").test(bare);
}

function complete(fields, group) {
  checkFields(fields ?? {});
  const { name, text, words, verdict, follows } = fields;
  const isSystem = /\.(mcs|spec)$/.test(name) || /^\s*system\s+\w+/m.test(text);
  const command = VERDICTS[verdict] ?? (isSystem ? "cover" : "decide");
  if (command !== "decide") return { name, command, text, verdict, suite: group };
  const kind = words ?? (hasStatement(text, /words\s+infinite/) ? "infinite" : "finite");
  const [asksGoal, suite] = [typeof follows === "boolean", `${group}, ${kind} words`];
  return { name, command, text, words: kind, verdict: GOAL[follows] ?? verdict, asksGoal, suite };
}

function cellsOf(line) {
  const cells = `,${line}`.matchAll(/,\s*(?:"((?:[^"]|"")*)"\s*|([^,]*))/g);
  return [...cells].map(([, quoted, bare]) => quoted?.replaceAll('""', '"') ?? bare.trim());
}

function readAnswers(path) {
  const folder = dirname(resolve(path));
  let header;
  return parseLines(path, (line) => {
    const cells = cellsOf(line);
    if (!header) {
      header = cells;
      if (!header.includes("file")) throw new Error("the header needs a column `file`");
      return undefined;
    }
    const [name, verdict] = ["file", "verdict"].map((column) => cells[header.indexOf(column)]);
    return complete({ name, verdict, text: read(join(folder, name)) }, basename(folder));
  });
}

export function readCases(path) {
  const extension = extname(path);
  if (extension === ".csv") return readAnswers(path);
  if (extension === ".jsonl") {
    return parseLines(path, (line) => complete(JSON.parse(line), basename(path, extension)));
  }
  return [complete({ name: basename(path), text: read(path) }, basename(dirname(resolve(path))))];
}
