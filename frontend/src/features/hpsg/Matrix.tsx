import { type ReactNode, useRef } from "react";
import { AvmView, type AvmViewProps } from "@/drawing/AvmView";
import { TagScope } from "@/drawing/tags";
import { ExportMenu } from "@/features/export/ExportMenu";
import "./hpsg.css";

interface MatrixProps extends Pick<AvmViewProps, "avm" | "label" | "detail" | "filter"> {
  heading: ReactNode;
  children?: ReactNode;
}

/** A matrix with tags of its own, under a heading from which it can be exported. */
export function Matrix({ heading, children, ...view }: MatrixProps) {
  const figure = useRef<HTMLElement>(null);
  return (
    <div className="matrix">
      <div className="matrix-head">
        <h3>{heading}</h3>
        <ExportMenu name={view.label} subject={{ avm: view.avm }} element={figure} />
      </div>
      {children}
      <TagScope separate>
        <AvmView ref={figure} {...view} />
      </TagScope>
    </div>
  );
}
