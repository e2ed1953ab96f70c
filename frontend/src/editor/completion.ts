import type { Completion } from "@codemirror/autocomplete";

/** What can be offered. A path is its features with a space between: "agr num". */
export interface Words {
  nodes: readonly string[];
  paths: readonly string[];
  values: Readonly<Record<string, readonly string[]>>;
  templates: readonly string[];
}

const tidy = (path: string) => path.trim().split(/\s+/).join(" ");

function features(prefix: string, paths: readonly string[], closed: boolean): Completion[] {
  const start = prefix && `${prefix} `;
  const rests = paths.filter((path) => path.startsWith(start)).map((p) => p.slice(start.length));
  return [...new Set(rests.map((rest) => rest.split(" ")[0] ?? ""))].map((name) => {
    const nested = rests.some((rest) => rest.startsWith(`${name} `));
    return {
      label: name,
      detail: nested ? "[…]" : undefined,
      apply: nested || closed ? name : `${name}>`,
    };
  });
}

/** Both sides of each node. On the right of an equation, the left side's path comes along. */
function sides(nodes: readonly string[], path?: string): Completion[] {
  return [...new Set(nodes)].flatMap((node) =>
    Object.entries({ t: "top", b: "bottom" }).map(([side, detail]) => ({
      label: `${node}.${side}`,
      detail,
      apply: `${node}.${side}:<${path === undefined ? "" : `${path}>`}`,
    })),
  );
}

/** What may stand at the cursor, given the line's text on each side, and how much of it is typed. */
export function completionsAt(before: string, after: string, words: Words, asked = false) {
  if (before.includes(";")) return null;
  const typed = /[^\s<>=,:/]*$/.exec(before)?.[0] ?? "";
  const context = before.slice(0, before.length - typed.length);
  const templates: Completion[] = words.templates.map((label) => ({ label, detail: "template" }));

  const open = /<([^<>=]*)$/.exec(context);
  if (open) {
    return { typed, options: features(tidy(open[1] ?? ""), words.paths, /^[^<=]*>/.test(after)) };
  }
  const right = /<([^<>=]*)>\s*=\s*((?:[^\s<>=,:/]+\s*\/\s*)*)$/.exec(context);
  if (right) {
    const path = tidy(right[1] ?? "");
    const listed = (right[2] ?? "").split(/\s*\/\s*/);
    const values: Completion[] = (
      Object.hasOwn(words.values, path) ? (words.values[path] ?? []) : []
    )
      .filter((value) => !listed.includes(value))
      .map((label) => ({ label, detail: "value", boost: 1 }));
    // Once a value is typed in full, Enter must start a new line.
    if (!asked && values.some(({ label }) => label === typed)) return null;
    const others = right[2] ? [] : [...sides(words.nodes, path), ...templates];
    return { typed, options: [...values, ...others] };
  }
  if (!/(^|[\s,])$/.test(context) || !(typed || asked)) return null;
  return { typed, options: [...sides(words.nodes), ...templates] };
}
