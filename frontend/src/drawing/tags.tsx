import { createContext, type ReactNode, useContext, useMemo, useState } from "react";

interface Pointed {
  hovered: number | null;
  hover: (tag: number | null) => void;
}

interface Pinned {
  pinned: number | null;
  pin: (tag: number | null) => void;
}

// Two contexts, so that moving the pointer redraws the tags and not the matrices.
const PointedContext = createContext<Pointed | null>(null);
const PinnedContext = createContext<Pinned>({ pinned: null, pin: () => {} });

/** Within a scope, tags of one number are one value. A scope inside another joins it. */
export function TagScope({ children, separate }: { children: ReactNode; separate?: boolean }) {
  const outer = useContext(PointedContext);
  return outer && !separate ? children : <NewScope>{children}</NewScope>;
}

function NewScope({ children }: { children: ReactNode }) {
  const [hovered, hover] = useState<number | null>(null);
  const [pinned, pin] = useState<number | null>(null);
  const pointed = useMemo(() => ({ hovered, hover }), [hovered]);
  const pins = useMemo(() => ({ pinned, pin }), [pinned]);
  return (
    <PinnedContext value={pins}>
      <PointedContext value={pointed}>{children}</PointedContext>
    </PinnedContext>
  );
}

export const usePinnedTag = () => useContext(PinnedContext).pinned;

export function useTag(tag: number) {
  const pointed = useContext(PointedContext);
  const { pinned, pin } = useContext(PinnedContext);
  const enter = () => pointed?.hover(tag);
  const leave = () => pointed?.hover(null);
  return {
    lit: pointed?.hovered === tag || pinned === tag,
    pinned: pinned === tag,
    pointer: {
      onMouseEnter: enter,
      onMouseLeave: leave,
      onClick: () => pin(pinned === tag ? null : tag),
    },
    focus: { onFocus: enter, onBlur: leave },
  };
}
