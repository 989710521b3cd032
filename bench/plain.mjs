// Reads a case as one formula of plain LTL, for the peers.
//
// Only the canonical spelling is read here. For any other, ndltl prints the requirements first.
// A formula is a list of nodes, each after its operands and the root last. A node is {name} for a
// proposition, or {operator, operands} with the operands' places in the list.

const UNARY = ["!", "X", "wX", "F", "G", "Y", "wY", "O", "H"];
const TEMPORAL = Object.fromEntries([..."URWMST"].map((operator) => [operator, 4]));
const TIGHTNESS = { "->": 0, "<->": 0, xor: 1, "|": 2, "&": 3, ...TEMPORAL };
const TO_THE_LEFT = ["&", "|", "xor"];
const TOKEN = /"(?:[^"\\]|\\.)*"|#.*|<->|->|\p{XID_Continue}+|[\S\r\n]/gu;
const RESERVED = /^(attributes|distinct|events|words|let|goal|xor|and|or|not|[URWMST])$/;

/** A person's `GFa` or `True` is no proposition, but ndltl prints no such name without quotes. */
const NAMES = { typed: /^[a-z]\w*$/, printed: /^(".|\p{XID_Continue})/u };

function statements(text) {
  const all = [[]];
  for (const token of text.match(TOKEN) ?? []) {
    if (/^[;\r\n#]/.test(token)) all.push([]);
    else all.at(-1).push(token);
  }
  return all.filter((tokens) => tokens.length > 0 && !/^words,(in)?finite$/.test(tokens.join()));
}

/** The place of the root that `add` made, or nothing if the tokens are no formula. */
function readFormula(tokens, add, operandFor) {
  const [operands, waiting] = [[], []];
  function applyWhile(comesFirst) {
    while (waiting.length > 0 && waiting.at(-1) !== "(" && comesFirst(waiting.at(-1))) {
      const operator = waiting.pop();
      operands.push(
        add({ operator, operands: operands.splice(UNARY.includes(operator) ? -1 : -2) }),
      );
    }
  }
  let wantsOperand = true;
  for (const token of tokens) {
    if (wantsOperand && (token === "(" || UNARY.includes(token))) {
      waiting.push(token);
    } else if (wantsOperand) {
      operands.push(operandFor(token));
      if (operands.at(-1) === undefined) return undefined;
      wantsOperand = false;
    } else if (token === ")") {
      applyWhile(() => true);
      if (waiting.pop() !== "(") return undefined;
    } else if (Object.hasOwn(TIGHTNESS, token)) {
      const least = TIGHTNESS[token] + (TO_THE_LEFT.includes(token) ? 0 : 1);
      applyWhile((earlier) => UNARY.includes(earlier) || TIGHTNESS[earlier] >= least);
      waiting.push(token);
      wantsOperand = true;
    } else {
      return undefined;
    }
  }
  if (wantsOperand) return undefined;
  applyWhile(() => true);
  return waiting.length === 0 ? operands[0] : undefined;
}

/** The conjunction of the requirements, or nothing if the text is not canonical plain LTL. */
function readRequirements(text, origin) {
  const [nodes, abbreviations] = [[], new Map()];
  const add = (node) => nodes.push(node) - 1;
  function operandFor(token) {
    if (token === "true" || token === "false") return add({ operator: token, operands: [] });
    if (RESERVED.test(token) || !NAMES[origin].test(token)) return undefined;
    return abbreviations.get(token) ?? add({ name: token });
  }
  let root;
  for (const tokens of statements(text)) {
    const defines = origin === "printed" && tokens[0] === "let";
    const place = readFormula(defines ? tokens.slice(3) : tokens, add, operandFor);
    if (place === undefined) return undefined;
    if (defines) abbreviations.set(tokens[1], place);
    else root = root === undefined ? place : add({ operator: "&", operands: [root, place] });
  }
  return root === undefined ? undefined : nodes.slice(0, root + 1);
}

/**
 * The case as {nodes}, or {withheld} with the reason why no peer gets it. `print` gives the
 * requirements as {text} or {withheld}. It rewrites them, so it is asked only if need be.
 */
export function plainFormula(problem, print) {
  if (problem.command !== "decide") return { withheld: "a counter system or a net" };
  if (problem.asksGoal) return { withheld: "a question about a goal" };
  const typed = readRequirements(problem.text, "typed");
  if (typed) return { nodes: typed };
  const { text = "", withheld = "not plain LTL" } = print(problem);
  const nodes = readRequirements(text, "printed");
  return nodes ? { nodes } : { withheld };
}
