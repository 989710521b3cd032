// Colours the text formats by their tokens alone. What a text means is for the engine to say.

export type Language = "problem" | "system" | "automaton" | "plain";

export interface Token {
  from: number;
  to: number;
  /** The CSS class. */
  kind: string;
}

export const KEYWORDS: Record<Language, string[]> = {
  problem: ["attributes", "distinct", "events", "words", "let", "goal", "machine"],
  system: ["system", "initial", "rule", "rules", "target", "vars", "init", "invariants"],
  automaton: [
    "automaton",
    "attributes",
    "propositions",
    "events",
    "letters",
    "registers",
    "words",
    "base",
    "class",
    "state",
  ],
  plain: [],
};

/** Whole blocks of scripts, without those of signs. The exact `\p{L}` would delay the first screen. */
const SCRIPTS = String.raw`ªµºÀ-ÖØ-öø-\u1fff₀-ₜ℀-⅏\u2c00-\u2dff\u3040-\u{10ffff}`;
const INITIAL = `[A-Za-z_${SCRIPTS}]`;
const LETTER = String.raw`[\w${SCRIPTS}]`;
const NAME = `${LETTER}+|"[^"\n]*"`;
const TEMPORAL = String.raw`(?:w[XY]|WX|[FGX]+|[URWMYOHSTZ])(?!${LETTER})|<>|\[\]|[◇□○]`;

const opening = (language: Language): string =>
  String.raw`(?<=(?:^|;)[ \t]{0,40})(?:${KEYWORDS[language].join("|")})(?!${LETTER}|:)`;

/** The words of a `machine` block are keywords only in their places. Elsewhere they are names. */
const MACHINE = String.raw`(?<=^[ \t]{0,40})(?:(?:initial|final)(?= +(?:${NAME}) *(?:[,#]|$))|end(?= *(?:#|$)))|(?:(?<=machine +(?:${NAME}) +)for|(?<=[^\s:] )if)(?= +(?:${INITIAL}|["!(]))`;

/** The first rule that matches wins. The last takes whole names, so none matches inside one. */
function grammar(rules: Record<string, string>): RegExp {
  const all = Object.entries({ comment: "#.*", ...rules });
  return new RegExp([...all.map(([kind, rule]) => `(?<${kind}>${rule})`), NAME].join("|"), "gmu");
}

const GRAMMARS: Partial<Record<Language, RegExp>> = {
  problem: grammar({
    keyword: `${opening("problem")}|${MACHINE}`,
    quantifier: String.raw`(?:(?:forall|exists) +|[∀∃] *)${LETTER}+(?: *, *${LETTER}+){0,30} *\.`,
    name: `(?<!-> ?)(?:${NAME})(?= ?:)`,
    state: String.raw`${LETTER}+\.${INITIAL}${LETTER}*'?`,
    binder: String.raw`(?:C|freeze|[@↓↑])\[[^\]\n]{0,200}\]|C_${LETTER}+|@(?:${NAME}|\([^)\n]{0,200}\))|!?~=|[≈≉]`,
    class: String.raw`(?:${TEMPORAL})(?:\^?=(?!>)|⁼)`,
    temporal: TEMPORAL,
    constant: `(?:true|false)(?!${LETTER})|[⊤⊥]`,
    boolean: `<?[-=]>|[!&|~¬∧∨→↔]|(?:xor|not|and|or)(?!${LETTER})`,
  }),
  system: grammar({
    keyword: opening("system"),
    temporal: `(?:inc|dec|res|zero|nested|reset)(?!${LETTER})`,
    boolean: "->|>=|[+*]",
  }),
  automaton: grammar({
    keyword: opening("automaton"),
    temporal: `(?:initial|final|buchi)(?!${LETTER})`,
    constant: `(?:true|false)(?!${LETTER})`,
    boolean: "->|[!&|/]",
  }),
};

export function tokens(text: string, language: Language): Token[] {
  const grammar = GRAMMARS[language];
  return [...(grammar ? text.matchAll(grammar) : [])].flatMap(
    ({ 0: found, index, groups = {} }) => {
      const kind = Object.keys(groups).find((name) => groups[name] !== undefined);
      return kind
        ? {
            from: index,
            to: index + found.length,
            kind: `syntax-${kind === "quantifier" ? "binder" : kind}`,
          }
        : [];
    },
  );
}

/** Whether to download what reads machines. */
export function mayHaveMachines(problem: string): boolean {
  return /(?:^|;)[^\S\r\n]*machine\s/m.test(problem);
}
