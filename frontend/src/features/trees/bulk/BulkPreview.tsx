import type { Schemas } from "@/api/types";
import { printName } from "@/drawing/names";
import { counted } from "@/ui/format";
import { Pager, usePage } from "@/ui/Pager";
import { Empty } from "@/ui/states";
import { TextDiff } from "@/ui/TextDiff";

/** The lines that a bulk edit would change, and the trees that it would pass over. */
export function BulkPreview({ plan }: { plan: Schemas["BulkEdit"] | undefined }) {
  const page = usePage(50);
  if (!plan) return <Empty title="Every change is shown here before it is made" />;
  const { changes, skipped } = plan;
  const { offset, limit } = page.query;
  return (
    <>
      {skipped.length > 0 && (
        <details className="notice" data-tone="warning">
          <summary>{counted(skipped.length, "tree")} will be left out</summary>
          {skipped.map(({ id, name, reason }) => (
            <div key={id}>
              <span className="print">{printName(name)}</span>: {reason}
            </div>
          ))}
        </details>
      )}
      {changes.length === 0 && <Empty title="This would change nothing" />}
      {changes.slice(offset, offset + limit).map(({ id, kind, name, before, after }) => (
        <div key={id} className="bulk-change">
          <span className="print ellipsis" title={name}>
            {kind === "settings" ? "Start equations" : printName(name)}
          </span>
          <TextDiff before={before} after={after} context={0} />
        </div>
      ))}
      <Pager page={page} count={changes.length} />
    </>
  );
}
