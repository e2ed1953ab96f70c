import { createContext, type ReactNode, useContext } from "react";
import type { Change, Schemas } from "@/api/types";
import { Pager, usePage } from "@/ui/Pager";
import "./diff.css";

/** What a comment can be about. */
export interface Subject {
  subject: Schemas["Thread"]["subject"];
  name: string;
  /** A tree's id, which outlasts its name. */
  row?: number | null;
}

/** The same for a card and for the threads about it. */
export const subjectKey = ({ subject, name, row }: Subject) =>
  `${subject}:${subject === "tree" ? row : name}`;

/** Through this a review puts a button for comments on each card. A plain comparison has none. */
export const DiscussionContext = createContext<(subject: Subject) => ReactNode>(() => null);

interface DiffCardProps {
  label: string;
  change?: Change;
  head: ReactNode;
  subject?: Subject;
  children?: ReactNode;
}

export function DiffCard({ label, change, head, subject, children }: DiffCardProps) {
  const discussion = useContext(DiscussionContext);
  return (
    <article className="card diff-card" aria-label={label} id={subject && subjectKey(subject)}>
      <div className="pane-bar">
        {change && (
          <span className="chip" data-change={change}>
            {change}
          </span>
        )}
        {head}
        {subject && discussion(subject)}
      </div>
      {children}
    </article>
  );
}

/** A long list, a page at a time. */
export function Paged<T>(props: {
  items: T[];
  size: number;
  children: (item: T, index: number) => ReactNode;
}) {
  const page = usePage(props.size);
  const { offset, limit } = page.query;
  return (
    <>
      {props.items
        .slice(offset, offset + limit)
        .map((item, index) => props.children(item, offset + index))}
      <Pager page={page} count={props.items.length} />
    </>
  );
}
