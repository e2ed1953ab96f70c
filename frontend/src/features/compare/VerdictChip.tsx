import type { Change, Schemas } from "@/api/types";

export type Verdict = NonNullable<Schemas["RunResult"]["verdict"]>;

const VERDICTS: Record<Verdict, [text: string, tone?: Change]> = {
  same: ["same"],
  changed: ["changed", "changed"],
  gained: ["gained", "added"],
  lost: ["lost", "removed"],
  overgenerates: ["starred, now parsed", "removed"],
  rejected: ["starred, now rejected", "added"],
  "preferred-lost": ["preferred derivation lost", "removed"],
  undecided: ["undecided"],
};

export function VerdictChip({ verdict, count }: { verdict: Verdict; count?: number }) {
  const [text, tone] = VERDICTS[verdict];
  return (
    <span className="chip" data-change={tone}>
      {count !== undefined && `${count.toLocaleString("en")} `}
      {text}
    </span>
  );
}
