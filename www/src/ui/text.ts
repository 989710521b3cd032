/** As in "1 position" and "1,200 positions". */
export function plural(count: number, one: string, many = `${one}s`): string {
  // The first use of a locale loads its tables, which the first verdict should not wait for.
  const number = count < 1000 ? count : count.toLocaleString("en");
  return `${number} ${count === 1 ? one : many}`;
}

/** As in "position 2" and "positions 0, 1 and 3". */
export function listPositions(positions: readonly number[]): string {
  const list = new Intl.ListFormat("en-GB").format(positions.map(String));
  return `${positions.length === 1 ? "position" : "positions"} ${list}`;
}

/** The engine's messages are lower-case clauses. This makes one a sentence. */
export function sentence(clause: string): string {
  const text = clause.replace(/^[a-z](?=[a-z]|\s[a-z]{2})/, (first) => first.toUpperCase());
  return /^$|[.?!]$/.test(text) ? text : `${text}.`;
}

/** The flags of the command that a message of the engine's advises. What it quotes is the user's. */
export function flagsIn(message: string | null): string[] {
  return message?.replace(/`[^`]*`/g, "").match(/(?<= )--[a-z][a-z-]+/g) ?? [];
}

const IN_PLACE_OF: Record<string, string> = {
  "--header": "the first line must name the columns",
  "--event": "call the column of the events `event`",
  "--column": "an attribute is read from the column of its name",
};

/** The engine writes for the command too. A clause that advises a flag is replaced, or left out. */
export function withoutFlags(message: string): string {
  const forThePage = (clause: string): string | never[] => {
    const [flag] = flagsIn(clause);
    return flag ? (IN_PLACE_OF[flag] ?? []) : clause;
  };
  return message.split("; ").flatMap(forThePage).join("; ");
}
