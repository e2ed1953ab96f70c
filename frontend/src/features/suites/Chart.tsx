import { useElementSize } from "@mantine/hooks";
import { useState } from "react";
import { useNavigate } from "react-router";

const HEIGHT = 120;
const MARGIN = { left: 52, right: 14, top: 10, bottom: 20 };

export interface Point {
  revision: number;
  value: number;
  /** Where a click on it leads. */
  to: string;
}

interface ChartProps {
  title: string;
  about: string;
  /** Oldest first. */
  points: Point[];
  format: (value: number) => string;
}

/** A measure over revisions. The heading has its latest value, or the one that is pointed at. */
export function Chart({ title, about, points, format }: ChartProps) {
  const { ref, width } = useElementSize();
  const [pointed, point] = useState<number>();
  const navigate = useNavigate();
  const values = points.map(({ value }) => value);
  const [low, high] = [Math.min(...values), Math.max(...values)];
  const [first, last] = [points[0], points.at(-1)];
  const shown = points.find(({ revision }) => revision === pointed) ?? last;
  const within = (value: number, from: number, to: number) =>
    to > from ? (value - from) / (to - from) : 0.5;
  const x = (revision: number) =>
    MARGIN.left +
    (width - MARGIN.left - MARGIN.right) *
      within(revision, first?.revision ?? 0, last?.revision ?? 0);
  const y = (value: number) =>
    MARGIN.top + (HEIGHT - MARGIN.top - MARGIN.bottom) * (1 - within(value, low, high));
  const spoken = points
    .map(({ revision, value }) => `revision ${revision}: ${format(value)}`)
    .join("; ");
  return (
    <figure className="card chart" aria-label={title}>
      <figcaption>
        <span className="spacer">
          <strong>{title}</strong> <span className="muted">{about}</span>
        </span>
        {shown && <span className="muted">r{shown.revision}</span>}
        <strong className="chart-value">{shown ? format(shown.value) : "–"}</strong>
      </figcaption>
      <div ref={ref} style={{ height: HEIGHT }}>
        {first && last && width > 0 && (
          <svg width={width} height={HEIGHT} role="img" aria-label={spoken}>
            {[...new Set([low, high])].map((value) => (
              <g key={value} transform={`translate(0 ${y(value)})`}>
                <line x1={MARGIN.left} x2={width - MARGIN.right} />
                <text x={MARGIN.left - 8} dy={4} textAnchor="end">
                  {format(value)}
                </text>
              </g>
            ))}
            {[...new Set([first, last])].map(({ revision }) => (
              <text key={revision} x={x(revision)} y={HEIGHT - 3} textAnchor="middle">
                r{revision}
              </text>
            ))}
            <polyline
              points={points.map(({ revision, value }) => `${x(revision)},${y(value)}`).join(" ")}
            />
            {points.map(({ revision, value, to }) => (
              // biome-ignore lint/a11y/noStaticElementInteractions: the list of runs has the same links
              <circle
                key={revision}
                cx={x(revision)}
                cy={y(value)}
                r={revision === shown?.revision ? 4 : 2.5}
                onMouseEnter={() => point(revision)}
                onMouseLeave={() => point(undefined)}
                onClick={() => navigate(to)}
              />
            ))}
          </svg>
        )}
      </div>
    </figure>
  );
}
