// Writes a formula of plain LTL as another tool spells it.
//
// Tools disagree on how tightly operators bind, so each gets its parentheses. Only a chain of `&`
// or of `|` stays flat: it means the same however it is grouped, and may be too long to nest.

const CHAINS = ["&", "|"];
const PAST = ["Y", "wY", "O", "H", "S", "T"];

const xor = (left, right) => `! (${left} <-> ${right})`;
const W = (left, right) => `${right} R (${left} | ${right})`;
const M = (left, right) => `${right} U (${left} & ${right})`;
const black = { wY: "Z", true: "True", false: "False", xor };

/** For each kind of words: what a tool spells otherwise than we do, or needs written out. */
export const DIALECTS = {
  // On finite words, Spot's X is the weak one.
  spot: { infinite: { wX: "X" }, finite: { X: "X[!]", wX: "X" } },
  black: { hasPast: true, infinite: black, finite: black },
  aalta: {
    // Aalta reads one line into 100,000 bytes, and drops the rest without a word.
    longest: 99_998,
    infinite: { wX: "X", xor, W, M },
    finite: { wX: "N", xor, W, M },
  },
};

/** Writing out can double the text at each level, and a peer would be timed on that. */
const longestFair = (text) => 100_000 + 10 * text.length;

/** The prefix keeps a name from reading as an operator. Few tools take more than ASCII. */
function namer() {
  const numbered = new Map();
  return (name) => {
    if (/^\w+$/.test(name)) return `p_${name}`;
    if (!numbered.has(name)) numbered.set(name, `q_${numbered.size}`);
    return numbered.get(name);
  };
}

const closed = ({ text, outermost }) => (outermost ? `(${text})` : text);

function write(operator, operands, spelling) {
  if (operands.length === 0) return spelling;
  const [left, right] = operands.map(closed);
  if (typeof spelling === "function") return spelling(left, right);
  if (operands.length === 1) return `${spelling} ${left}`;
  const goesOn = operands[0].outermost === operator && CHAINS.includes(operator);
  return `${goesOn ? operands[0].text : left} ${spelling} ${right}`;
}

/** A case's `nodes` in the dialect as {formula}, or {withheld} with the reason. */
export function respell({ text: source, words }, nodes, dialect) {
  if (!dialect.hasPast && nodes.some(({ operator }) => PAST.includes(operator))) {
    return { withheld: "past operators" };
  }
  const [written, rename, fair] = [[], namer(), longestFair(source)];
  for (const { name, operator, operands = [] } of nodes) {
    const parts = operands.map((place) => written[place]);
    const text = name ? rename(name) : write(operator, parts, dialect[words][operator] ?? operator);
    if (text.length > fair) return { withheld: "too long when written out" };
    written.push({ text, outermost: parts.length > 0 && operator });
  }
  const formula = closed(written.at(-1));
  return formula.length > dialect.longest ? { withheld: "longer than it reads" } : { formula };
}
