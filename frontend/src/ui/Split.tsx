import { useLocalStorage } from "@mantine/hooks";
import { type KeyboardEvent, type PointerEvent, type ReactNode, useRef } from "react";
import "./ui.css";

const LEAST = 10;
const MOST = 88;
const STEPS: Record<string, number> = { ArrowLeft: -2, ArrowUp: -2, ArrowRight: 2, ArrowDown: 2 };

interface SplitProps {
  /** Names the divider, and the place where its position is remembered. */
  name: string;
  /** The first part's share at the start, in percent. */
  share: number;
  stacked?: boolean;
  children: [ReactNode, ReactNode];
}

/** Two panes with a divider that the pointer or the arrow keys move. */
export function Split({ name, share: defaultValue, stacked, children }: SplitProps) {
  const frame = useRef<HTMLDivElement>(null);
  const [share, setShare] = useLocalStorage({
    key: `rental.split.${name}`,
    defaultValue,
    getInitialValueInEffect: false,
  });
  const moveTo = (to: number) => setShare(Math.max(LEAST, Math.min(MOST, to)));

  function onPointerMove(event: PointerEvent) {
    const box = frame.current?.getBoundingClientRect();
    if (!box || !event.currentTarget.hasPointerCapture(event.pointerId)) return;
    const across = (event.clientX - box.left) / box.width;
    moveTo(100 * (stacked ? (event.clientY - box.top) / box.height : across));
  }

  function onKeyDown(event: KeyboardEvent) {
    const step = STEPS[event.key];
    if (!step) return;
    moveTo(share + step);
    event.preventDefault();
  }

  return (
    <div className={stacked ? "pane" : "pane-row"} ref={frame}>
      <div className="pane" style={{ flex: `${share} 1 0` }}>
        {children[0]}
      </div>
      <hr
        className="divider"
        aria-label={`Size of ${name}`}
        aria-orientation={stacked ? "horizontal" : "vertical"}
        aria-valuenow={Math.round(share)}
        tabIndex={0}
        onPointerDown={(event) => event.currentTarget.setPointerCapture(event.pointerId)}
        onPointerMove={onPointerMove}
        onDoubleClick={() => setShare(defaultValue)}
        onKeyDown={onKeyDown}
      />
      <div className="pane" style={{ flex: `${100 - share} 1 0` }}>
        {children[1]}
      </div>
    </div>
  );
}
