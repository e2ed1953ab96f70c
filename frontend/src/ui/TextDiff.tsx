import { diffArrays, diffWordsWithSpace } from "diff";
import { type ReactNode, useMemo, useState } from "react";
import "./ui.css";

interface Row {
  change?: "added" | "removed";
  content: ReactNode;
}

const lines = (text: string) => (text ? text.replace(/\n$/, "").split("\n") : []);

/** A line with the words that its counterpart lacks underlined. */
function marked(line: string, counterpart: string | undefined): ReactNode {
  if (counterpart === undefined) return line;
  return diffWordsWithSpace(counterpart, line).map((part, index) =>
    // biome-ignore lint/suspicious/noArrayIndexKey: a part is its position
    part.added ? <u key={index}>{part.value}</u> : part.removed ? null : part.value,
  );
}

function diffRows(before: string, after: string): Row[] {
  const parts = diffArrays(lines(before), lines(after));
  return parts.flatMap(({ added, removed, value }, index): Row[] => {
    if (!added && !removed) return value.map((content) => ({ content }));
    const other = parts[index + (added ? -1 : 1)];
    const paired = (other?.added || other?.removed) && other.value.length === value.length;
    return value.map((line, at) => ({
      change: added ? "added" : "removed",
      content: marked(line, paired ? other.value[at] : undefined),
    }));
  });
}

/** The lines in which two texts differ, with the rest folded but for `context` lines. */
export function TextDiff(props: { before: string; after: string; context?: number }) {
  const { before, after, context = 1 } = props;
  const rows = useMemo(() => diffRows(before, after), [before, after]);
  const [whole, setWhole] = useState(false);
  const shown = (index: number) =>
    whole || rows.slice(Math.max(0, index - context), index + context + 1).some((r) => r.change);
  return (
    <div className="text-diff">
      {rows.map(({ change, content }, index) => {
        const key = index;
        if (shown(index)) {
          return (
            <div key={key} data-change={change}>
              <span className="text-diff-sign">{change && (change === "added" ? "+" : "−")}</span>
              <span>{content || " "}</span>
            </div>
          );
        }
        return (
          context > 0 &&
          (index === 0 || shown(index - 1)) && (
            <button key={key} type="button" onClick={() => setWhole(true)}>
              ⋯ unchanged lines
            </button>
          )
        );
      })}
    </div>
  );
}
