import {
  CAPTION_HEIGHT,
  EDGE_LABEL_AT,
  LABEL_HEIGHT,
  LABEL_SIZE,
  MATRIX_CHARACTER,
  MATRIX_ROW,
  type PlacedMatrix,
  type PlacedNode,
  SMALL_SIZE,
  tagWidth,
} from "./layout";
import { printAtom } from "./names";
import { useTag } from "./tags";

export const CHANGE_SIGNS = { added: "+", removed: "−", changed: "Δ" } as const;

export function Edge({ to, lit }: { to: PlacedNode; lit: boolean }) {
  const { mother, node } = to;
  if (!mother) return null;
  const [x1, y1, x2, y2] = [mother.x, mother.y + mother.height + 1, to.x, to.y - 1];
  const at = (share: number) => `translate(${x1 + (x2 - x1) * share} ${y1 + (y2 - y1) * share})`;
  const angle = (Math.atan2(y2 - y1, x2 - x1) * 180) / Math.PI;
  return (
    <g className="tree-edge" data-edge={node.edge ?? "plain"} data-lit={lit || undefined}>
      <line x1={x1} y1={y1} x2={x2} y2={y2} />
      {node.cutOff && (
        <path
          className="tree-cut"
          d="M-4-6-1 6M1-6 4 6"
          transform={`${at(0.6)} rotate(${angle})`}
        />
      )}
      {node.edgeLabel && (
        <text
          className="tree-edge-label"
          transform={at(EDGE_LABEL_AT)}
          dy={4}
          fontSize={SMALL_SIZE}
        >
          {node.edgeLabel}
        </text>
      )}
    </g>
  );
}

/** Everything of a node, drawn from its top middle. */
export function NodeBody({ placed }: { placed: PlacedNode }) {
  const { node, labelWidth, labelHeight } = placed;
  const frame = { x: -labelWidth / 2 - 5, width: labelWidth + 10, height: labelHeight, rx: 5 };
  return (
    <>
      <rect className="tree-box" {...frame} />
      {node.breakingPoint && <rect className="tree-break" {...frame} />}
      <text className="tree-label" data-face={node.face} y={16.5} fontSize={LABEL_SIZE}>
        {node.label}
        {node.subscript && (
          <tspan dy={4} fontSize={SMALL_SIZE}>
            {node.subscript}
          </tspan>
        )}
        {node.mark && (
          <tspan className="tree-mark" dx={1} dy={node.subscript ? -4 : 0}>
            {node.mark}
          </tspan>
        )}
      </text>
      {node.caption && (
        <text
          className="tree-caption"
          y={LABEL_HEIGHT + CAPTION_HEIGHT - 3}
          fontSize={SMALL_SIZE - 1}
        >
          {node.caption}
        </text>
      )}
      {(node.change || node.faulty) && (
        <text className="tree-sign" x={frame.x - 5} y={10} fontSize={SMALL_SIZE}>
          {node.change ? CHANGE_SIGNS[node.change] : "!"}
        </text>
      )}
      {placed.matrices.map((matrix) => (
        <SmallMatrix key={matrix.title} matrix={matrix} width={placed.matrixWidth} />
      ))}
    </>
  );
}

function SmallMatrix({ matrix, width }: { matrix: PlacedMatrix; width: number }) {
  const height = matrix.rows.length * MATRIX_ROW + 4;
  const valueX = 5 + matrix.pathWidth * MATRIX_CHARACTER;
  return (
    <g className="tree-matrix" transform={`translate(${-width / 2} ${matrix.y})`} fontSize={10.5}>
      <path d={`M4 0H0V${height}H4M${width - 4} 0H${width}V${height}H${width - 4}`} />
      <text className="tree-matrix-title" x={-9} y={10}>
        {matrix.title}
      </text>
      {matrix.rows.map((row, index) => (
        <g key={row.path} transform={`translate(0 ${index * MATRIX_ROW + 12.5})`}>
          <text className="tree-matrix-path" x={5}>
            {row.path}
          </text>
          {row.tag !== null && <SmallTag tag={row.tag} x={valueX} />}
          <text x={valueX + tagWidth(row.tag)}>{printAtom(row.value)}</text>
        </g>
      ))}
    </g>
  );
}

function SmallTag({ tag, x }: { tag: number; x: number }) {
  const { lit, pointer } = useTag(tag);
  return (
    <g className="tree-tag" data-lit={lit || undefined} {...pointer}>
      <rect x={x} y={-9.5} width={tagWidth(tag) - 4} height={12} />
      <text x={x + 2.5}>{tag}</text>
    </g>
  );
}
