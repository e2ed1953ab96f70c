import type { ReactNode } from "react";

/** A titled card on a page. */
export function Section(props: { title: string; tools?: ReactNode; children: ReactNode }) {
  return (
    <section className="card" aria-label={props.title}>
      <div className="pane-bar">
        <h2 className="pane-title spacer">{props.title}</h2>
        {props.tools}
      </div>
      {props.children}
    </section>
  );
}
