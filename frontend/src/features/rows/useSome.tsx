import { type ReactNode, useState } from "react";

const MORE = 100;

/** The first few of many items, and a button (null once all are shown) that shows more. */
export function useSome<Item>(items: Item[], few: number): [Item[], ReactNode] {
  const [shown, setShown] = useState(few);
  const left = items.length - shown;
  const more = left > 0 && (
    <button type="button" className="more-button" onClick={() => setShown(shown + MORE)}>
      {left.toLocaleString("en")} more
    </button>
  );
  return [items.slice(0, shown), more || null];
}
