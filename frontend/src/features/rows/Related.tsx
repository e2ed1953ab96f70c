import { Fragment, type ReactNode } from "react";

/** Lists of links under their titles. An empty list is left out. */
export function Related({ links }: { links: Record<string, ReactNode[]> }) {
  return (
    <dl className="related">
      {Object.entries(links)
        .filter(([, all]) => all.length > 0)
        .map(([title, all]) => (
          <Fragment key={title}>
            <dt>{title}</dt>
            <dd className="commas">
              {[...all.entries()].map(([key, link]) => (
                <span key={key}>{link}</span>
              ))}
            </dd>
          </Fragment>
        ))}
    </dl>
  );
}
