import { useHotkeys } from "@mantine/hooks";
import { ChevronLeft, ChevronRight } from "lucide-react";
import { useState } from "react";
import { IconButton } from "@/ui/IconButton";
import { shortCount } from "./request";

interface CounterProps {
  noun: string;
  /** The keys that go back and on. */
  keys: [string, string];
  /** From 1; 0 if none is chosen yet. */
  number: bigint;
  count: bigint;
  onChange: (number: bigint) => void;
}

/** "‹ 3 of 500 ›", where the number can be typed. */
export function Counter({ noun, keys, number, count, onChange }: CounterProps) {
  const [typed, setTyped] = useState<string | null>(null);
  const go = (to: bigint) => onChange(to < 1n ? 1n : to > count ? count : to);
  const byCharacter = { usePhysicalKeys: false };
  useHotkeys([
    [keys[0], () => go(number - 1n), byCharacter],
    [keys[1], () => go(number + 1n), byCharacter],
  ]);
  function commit() {
    if (typed) go(BigInt(typed));
    setTyped(null);
  }
  const text = typed ?? (number ? `${number}` : "");
  return (
    <div className="counter">
      <IconButton
        icon={ChevronLeft}
        label={`Previous ${noun}`}
        keys={keys[0]}
        disabled={number <= 1n}
        onClick={() => go(number - 1n)}
      />
      <input
        aria-label={`Number of the ${noun}`}
        inputMode="numeric"
        placeholder="–"
        style={{ width: `${Math.min(20, Math.max(2, text.length)) + 2}ch` }}
        value={text}
        onChange={({ target }) => setTyped(target.value.replace(/\D/g, ""))}
        onFocus={({ target }) => target.select()}
        onBlur={commit}
        onKeyDown={({ key }) => key === "Enter" && commit()}
      />
      <span className="muted">of {shortCount(count)}</span>
      <IconButton
        icon={ChevronRight}
        label={`Next ${noun}`}
        keys={keys[1]}
        disabled={number >= count}
        onClick={() => go(number + 1n)}
      />
    </div>
  );
}
