import { ActionIcon } from "@mantine/core";
import { useElementSize } from "@mantine/hooks";
import { Maximize, ZoomIn, ZoomOut } from "lucide-react";
import {
  type KeyboardEvent,
  type ReactNode,
  type RefObject,
  useEffect,
  useId,
  useMemo,
  useRef,
  useState,
} from "react";
import { slots } from "@/app/registry";
import { type Direction, type FigureNode, neighbour } from "./figure";
import { LABEL_HEIGHT, layOut } from "./layout";
import { Edge, NodeBody } from "./TreeParts";
import { TagScope } from "./tags";
import { type Drop, type MoveHandler, useNodeDrag } from "./useNodeDrag";
import "./tree.css";

const ARROWS: Record<string, Direction> = {
  ArrowUp: "up",
  ArrowDown: "down",
  ArrowLeft: "left",
  ArrowRight: "right",
};
/** Below this scale labels cannot be read, so the drawing scrolls instead. */
const LEAST_FITTED_SCALE = 0.62;
const ZOOM_STEP = 1.25;

export interface TreeDrawingProps {
  root: FigureNode;
  /** The drawing's accessible name. */
  label: string;
  selected?: string | null;
  /** Nodes to light. A line is lit when both its ends are. */
  lit?: ReadonlySet<string>;
  maxScale?: number;
  onSelect?: (id: string) => void;
  /** Double click or Enter. */
  onOpen?: (id: string) => void;
  onHover?: (id: string | null) => void;
  /** Makes nodes draggable. */
  onMove?: MoveHandler;
  /** Sees keys first; `preventDefault` keeps the drawing from acting on one. */
  onKeyDown?: (event: KeyboardEvent) => void;
  /** Laid over the selected node. */
  overSelected?: ReactNode;
  svgRef?: RefObject<SVGSVGElement | null>;
  /** Offers the drawing for export under this file name. */
  exportName?: string;
}

/** A tree that fills its container, with zoom, selection and arrow keys. */
export function TreeDrawing(props: TreeDrawingProps) {
  return (
    <TagScope>
      <Drawing {...props} />
    </TagScope>
  );
}

function Drawing(props: TreeDrawingProps) {
  const { root, label, selected, lit, maxScale = 1.25, onSelect, onOpen, onHover } = props;
  const layout = useMemo(() => layOut(root), [root]);
  const { ref, width, height } = useElementSize<HTMLDivElement>();
  const [zoom, setZoom] = useState<number | null>(null);
  const { drag, grab, surface } = useNodeDrag(layout, props.onMove);
  const prefix = useId();
  const ownRef = useRef<SVGSVGElement>(null);
  const svg = props.svgRef ?? ownRef;
  const fitting = Math.min(maxScale, (width - 4) / layout.width, (height - 4) / layout.height);
  const scale = zoom ?? Math.max(LEAST_FITTED_SCALE, fitting);
  const chosen = layout.nodes.find((each) => each.node.id === selected);
  const active = chosen ? prefix + selected : "";

  useEffect(() => {
    document.getElementById(active)?.scrollIntoView?.({ block: "nearest", inline: "nearest" });
  }, [active]);

  // A tree that is wider than its pane may have nothing in its top left corner.
  const rootX = chosen || !width ? null : (layout.nodes[0]?.x ?? 0) * scale;
  useEffect(() => {
    if (rootX !== null) ref.current?.scrollTo({ left: rootX - ref.current.clientWidth / 2 });
  }, [rootX, ref]);

  function onKeyDown(event: KeyboardEvent) {
    props.onKeyDown?.(event);
    if (event.defaultPrevented || event.altKey || event.ctrlKey || event.metaKey) return;
    const direction = ARROWS[event.key];
    if (direction && onSelect) {
      const next = selected ? neighbour(root, selected, direction) : root.id;
      if (next) onSelect(next);
      event.preventDefault();
    } else if (event.key === "Enter" && selected && onOpen) {
      onOpen(selected);
      event.preventDefault();
    }
  }

  const zoomButtons = [
    { title: "Zoom out", Icon: ZoomOut, to: Math.max(0.1, scale / ZOOM_STEP) },
    { title: "Zoom in", Icon: ZoomIn, to: Math.min(4, scale * ZOOM_STEP) },
    { title: "Fit", Icon: Maximize, to: fitting < LEAST_FITTED_SCALE ? fitting : null },
  ];
  return (
    <div className="tree-frame">
      <div className="tree-scroll" ref={ref}>
        <div className="tree-sheet">
          <svg
            ref={svg}
            className="tree"
            // biome-ignore lint/a11y/noNoninteractiveElementToInteractiveRole: its nodes are tree items
            role="tree"
            aria-label={label}
            aria-activedescendant={active || undefined}
            tabIndex={0}
            viewBox={`0 0 ${layout.width} ${layout.height}`}
            width={layout.width * scale}
            height={layout.height * scale}
            data-dragging={drag ? "" : undefined}
            onKeyDown={onKeyDown}
            {...surface}
          >
            {/* biome-ignore lint/a11y/noAriaHiddenOnFocusable: lines take no focus */}
            <g aria-hidden="true">
              {layout.nodes.map((each) => (
                <Edge
                  key={each.node.id}
                  to={each}
                  lit={Boolean(lit?.has(each.node.id) && lit.has(each.mother?.node.id ?? ""))}
                />
              ))}
              {drag?.drop && <DropMark drop={drag.drop} />}
            </g>
            {layout.nodes.map((placed) => {
              const { id, description, label, change, faulty } = placed.node;
              return (
                <g
                  key={id}
                  id={prefix + id}
                  className="tree-node"
                  role="treeitem"
                  aria-level={placed.depth + 1}
                  aria-selected={id === selected}
                  data-id={id}
                  data-lit={lit?.has(id) || undefined}
                  data-change={change}
                  data-faulty={faulty || undefined}
                  data-dragged={drag?.id === id || undefined}
                  transform={`translate(${placed.x} ${placed.y})`}
                  onPointerDown={(event) => grab(id, event)}
                  onClick={() => onSelect?.(id)}
                  onDoubleClick={() => onOpen?.(id)}
                  onMouseEnter={() => onHover?.(id)}
                  onMouseLeave={() => onHover?.(null)}
                >
                  <title>{description ?? label}</title>
                  <NodeBody placed={placed} />
                </g>
              );
            })}
          </svg>
          {chosen && props.overSelected && (
            <div
              className="tree-over"
              style={{ left: chosen.x * scale, top: (chosen.y + LABEL_HEIGHT / 2) * scale }}
            >
              {props.overSelected}
            </div>
          )}
        </div>
      </div>
      <div className="tree-zoom">
        {zoomButtons.map(({ title, Icon, to }) => (
          <ActionIcon key={title} title={title} aria-label={title} onClick={() => setZoom(to)}>
            <Icon size={14} />
          </ActionIcon>
        ))}
        {props.exportName && slots.ExportMenu && (
          <slots.ExportMenu name={props.exportName} subject={{ tree: root }} element={svg} />
        )}
      </div>
    </div>
  );
}

function DropMark({ drop: { target, place } }: { drop: Drop }) {
  const side = (target.labelWidth / 2 + 9) * (place === "before" ? -1 : 1);
  const path =
    place === "into"
      ? `M${target.x - 12} ${target.y + target.labelHeight + 2}h24`
      : `M${target.x + side} ${target.y}v${target.labelHeight}`;
  return <path className="tree-drop" d={path} />;
}

/** A still picture of a tree, which shrinks to its container: for galleries, lists and diffs. */
export function TreePicture(props: { root: FigureNode; label: string; scale?: number }) {
  const { root, label, scale = 0.85 } = props;
  const layout = useMemo(() => layOut(root), [root]);
  return (
    <svg
      className="tree tree-picture"
      role="img"
      aria-label={label}
      viewBox={`0 0 ${layout.width} ${layout.height}`}
      width={layout.width * scale}
      height={layout.height * scale}
    >
      {layout.nodes.map((placed) => (
        <Edge key={placed.node.id} to={placed} lit={false} />
      ))}
      {layout.nodes.map((placed) => (
        <g
          key={placed.node.id}
          className="tree-node"
          data-change={placed.node.change}
          transform={`translate(${placed.x} ${placed.y})`}
        >
          <NodeBody placed={placed} />
        </g>
      ))}
    </svg>
  );
}
