import { splitByDirection } from "./direction";

/** An English message, in which words that run from right to left disturb nothing around them. */
export function Isolated({ children }: { children: string }) {
  return [...splitByDirection(children).entries()].map(([key, part]) =>
    key % 2 ? <bdi key={key}>{part}</bdi> : part,
  );
}
