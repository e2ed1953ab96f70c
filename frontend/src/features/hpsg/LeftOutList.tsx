import { Link } from "react-router";
import type { Schemas } from "@/api/types";
import { usePaths } from "@/app/workspace";
import { printName } from "@/drawing/names";
import { counted } from "@/ui/format";
import { Pager, usePage } from "@/ui/Pager";
import { useStyle } from "./StyleSwitch";

/** Trees that have no standard entry, each with its reason. */
export function LeftOutList({ trees }: { trees: Schemas["LeftOut"][] }) {
  const paths = usePaths();
  const [, choose] = useStyle();
  const page = usePage(20);
  const { offset, limit } = page.query;
  if (trees.length === 0) return null;
  return (
    <section className="card" aria-label="Trees left out">
      <div className="pane-bar">
        <h2 className="pane-title spacer">{counted(trees.length, "tree")} left out</h2>
        <Pager page={page} count={trees.length} />
      </div>
      <ul className="rows">
        {trees.slice(offset, offset + limit).map(({ tree, condition, reason }) => (
          <li key={tree}>
            <Link className="print" to={paths.treeNamed(tree)} onClick={() => choose("standard")}>
              {printName(tree)}
            </Link>
            <span className="spacer">{reason}</span>
            <span className="chip">condition {condition}</span>
          </li>
        ))}
      </ul>
    </section>
  );
}
