import { useState } from "react";
import type { Analysis } from "./figures";

/** The node that was picked and the use of a tree that is pointed at, shared by all drawings. */
export function useSelection(analysis: Analysis | undefined) {
  const [picked, setPicked] = useState<{ id: string; of: unknown } | null>(null);
  const [pointed, point] = useState<number>();
  const spot = picked?.of === analysis ? analysis?.spot(picked?.id ?? null) : undefined;
  return {
    spot,
    pick: (id: string) => setPicked({ id, of: analysis }),
    point,
    litUse: pointed ?? (spot?.figure === "derivation" ? spot.use : undefined),
  };
}

export type Selection = ReturnType<typeof useSelection>;
