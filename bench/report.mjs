// Turns results into tables.
//
// A result is {suite, name, tool, outcome, verdict, seconds, memory, reason}. Its outcome is
// answered, unknown, wrong, failed, or withheld if the tool was not given the case.

export const NATIVE = "ndltl";
export const WASM = "ndltl in Chromium";

/** Starting a process takes a few milliseconds, which would swamp a ratio of smaller times. */
const COMPARABLE_SECONDS = 0.05;

export function groupBy(results, field) {
  const groups = new Map(results.map((result) => [result[field], []]));
  for (const result of results) groups.get(result[field]).push(result);
  return groups;
}

export const answered = (results) => results.filter(({ outcome }) => outcome === "answered");

export const given = (results) => results.filter(({ outcome }) => outcome !== "withheld");

const total = (results) => results.reduce((sum, { seconds }) => sum + seconds, 0);
const time = (seconds) =>
  seconds < 1 ? `${(seconds * 1000).toFixed(0)} ms` : `${seconds.toFixed(2)} s`;
const count = (results, outcome) => results.filter((result) => result.outcome === outcome).length;

function percentile(numbers, share) {
  return numbers.toSorted((a, b) => a - b)[Math.ceil(share * numbers.length) - 1];
}

function table(header, rows) {
  const rule = header.map((_, column) => (column === 0 ? "---" : "---:"));
  // A peer's command may hold a pipe.
  const line = (cells) => cells.map((cell) => `${cell}`.replaceAll("|", "\\|")).join(" | ");
  return [header, rule, ...rows].map((cells) => `| ${line(cells)} |`).join("\n");
}

function toolRow([tool, results]) {
  const times = results.map(({ seconds }) => seconds);
  const peak = Math.max(...results.map(({ memory }) => memory ?? 0));
  return [
    tool,
    results.length,
    ...["answered", "wrong", "failed"].map((outcome) => count(results, outcome)),
    time(total(answered(results))),
    ...[0.5, 0.99, 1].map((share) => time(percentile(times, share))),
    peak ? `${(peak / 2 ** 20).toFixed(0)} MB` : "",
  ];
}

/** A sentence on the cases that both we and another tool answer. */
function comparison(native, tool, results) {
  const pairs = answered(results).flatMap((theirs) => {
    const ours = native.get(theirs.name);
    return ours && (tool !== WASM || ours.seconds >= COMPARABLE_SECONDS) ? [[ours, theirs]] : [];
  });
  if (pairs.length === 0) return [];
  const [ours, theirs] = [0, 1].map((side) => total(pairs.map((pair) => pair[side])));
  const which =
    tool === WASM ? `take at least ${time(COMPARABLE_SECONDS)} natively` : "both answer";
  const ratio = (theirs / ours).toFixed(2);
  return `On the cases that ${which} (${pairs.length}), ${NATIVE} takes ${time(ours)} and ${tool} ${time(theirs)}: ${ratio} times as long.`;
}

/** A sentence on the cases that a tool was not given. */
function omission([tool, results]) {
  const withheld = results.filter(({ outcome }) => outcome === "withheld");
  if (withheld.length === 0) return [];
  const reasons = [...groupBy(withheld, "reason")].map(([why, own]) => `${why} (${own.length})`);
  return `Not given to ${tool}, ${withheld.length} of ${results.length}: ${reasons.join(", ")}.`;
}

export function suiteSection(suite, results, plot) {
  const tools = groupBy(given(results), "tool");
  const header = ["Tool", "Cases", "Answered", "Wrong", "Failed", "Time of answers"];
  const native = new Map(answered(tools.get(NATIVE) ?? []).map((result) => [result.name, result]));
  const others = [...tools].filter(([tool]) => tool !== NATIVE);
  return [
    `## ${suite}`,
    table([...header, "Median", "99%", "Longest", "Peak memory"], [...tools].map(toolRow)),
    ...[...groupBy(results, "tool")].flatMap(omission),
    ...others.flatMap(([tool, own]) => comparison(native, tool, own)),
    `![The time in which each tool answers a number of cases](${plot})`,
  ].join("\n\n");
}

export function toCsv(results) {
  const columns = ["suite", "name", "tool", "outcome", "verdict", "seconds", "memory", "reason"];
  const cell = (value) => {
    if (typeof value === "number") return Number(value.toFixed(4));
    // A spreadsheet would take a name that starts like a formula for one.
    return `"${(value ?? "").replace(/^[=+@-]/, "'$&").replaceAll('"', '""')}"`;
  };
  const rows = results.map((result) => columns.map((column) => cell(result[column])));
  return [columns, ...rows].map((row) => `${row.join(",")}\n`).join("");
}
