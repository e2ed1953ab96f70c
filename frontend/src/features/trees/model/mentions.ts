/** The node names in equations. This reads text that is half typed, and needs no server. */

// A comment or a quoted value is matched only to be passed over.
const MENTION =
  /;.*|"(?:[^"\\\n]|\\.)*"|(?<![^\s>=,])([^\s<>=,;:/"]+?)(?=(?:\.[tb])?[ \t]*:[ \t]*<)/g;

export const mentionedNodes = (equations: string) =>
  [...equations.matchAll(MENTION)].flatMap((match) => match[1] ?? []);

/** Where in the text a node is named. */
export const mentionsOf = (equations: string, name: string | undefined) =>
  [...equations.matchAll(MENTION)].flatMap(({ 1: found, index }) =>
    found && found === name ? [{ from: index, to: index + found.length }] : [],
  );

/** Renames all at once, so that two nodes can swap names. Layout and comments stay. */
export function renameNodes(equations: string, names: ReadonlyMap<string, string>): string {
  return equations.replace(MENTION, (whole, name?: string) => (name && names.get(name)) || whole);
}

/** The lines that speak of these nodes and of no other. */
export function linesWithin(equations: string, nodes: ReadonlySet<string>): string[] {
  return equations.split("\n").filter((line) => {
    const mentioned = mentionedNodes(line);
    return mentioned.length > 0 && mentioned.every((name) => nodes.has(name));
  });
}

/** Equations with these lines after them. */
export function withLines(equations: string, lines: readonly string[]): string {
  if (lines.length === 0) return equations;
  const open = equations !== "" && !equations.endsWith("\n");
  return `${equations}${open ? "\n" : ""}${lines.join("\n")}${open ? "" : "\n"}`;
}
