import { type PointerEvent, useRef, useState } from "react";
import type { Layout, PlacedNode } from "./layout";

export type DropPlace = "before" | "after" | "into";

export interface Drop {
  target: PlacedNode;
  place: DropPlace;
}

export type MoveHandler = (id: string, target: string, place: DropPlace) => void;

const DRAG_THRESHOLD = 6;
const REACH = 70;

function isWithin(node: PlacedNode | null, id: string): boolean {
  return node !== null && (node.node.id === id || isWithin(node.mother, id));
}

/** On a node means into it; beside it means as its sister. */
export function dropAt(layout: Layout, dragged: string, x: number, y: number): Drop | null {
  const distance = (each: PlacedNode) => Math.hypot(each.x - x, 1.5 * (each.y + 12 - y));
  const [target] = layout.nodes.toSorted((a, b) => distance(a) - distance(b));
  if (!target || distance(target) > REACH || isWithin(target, dragged)) return null;
  if (!target.mother || Math.abs(x - target.x) < target.labelWidth / 2 + 3) {
    return { target, place: "into" };
  }
  return { target, place: x < target.x ? "before" : "after" };
}

export function useNodeDrag(layout: Layout, onMove: MoveHandler | undefined) {
  const start = useRef<{ id: string; x: number; y: number } | null>(null);
  const [drag, setDrag] = useState<{ id: string; drop: Drop | null } | null>(null);
  const stop = () => {
    start.current = null;
    setDrag(null);
  };
  const grab = (id: string, event: PointerEvent) => {
    if (onMove && event.button === 0) start.current = { id, x: event.clientX, y: event.clientY };
  };
  const onPointerMove = (event: PointerEvent<SVGSVGElement>) => {
    const from = start.current;
    if (!from) return;
    if (event.buttons === 0) return stop();
    const moved = Math.hypot(event.clientX - from.x, event.clientY - from.y);
    if (!drag && moved < DRAG_THRESHOLD) return;
    event.currentTarget.setPointerCapture(event.pointerId);
    const box = event.currentTarget.getBoundingClientRect();
    const scale = layout.width / box.width;
    const [x, y] = [(event.clientX - box.left) * scale, (event.clientY - box.top) * scale];
    setDrag({ id: from.id, drop: dropAt(layout, from.id, x, y) });
  };
  const onPointerUp = () => {
    if (drag?.drop) onMove?.(drag.id, drag.drop.target.node.id, drag.drop.place);
    stop();
  };
  return { drag, grab, surface: { onPointerMove, onPointerUp, onPointerCancel: stop } };
}
