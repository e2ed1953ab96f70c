import { Button, Group } from "@mantine/core";
import { Network } from "lucide-react";
import { useState } from "react";
import { Link } from "react-router";
import { useOutline } from "@/api/queries";
import type { FamilyRow, TreeSummary } from "@/api/types";
import { useOverview, usePageTitle, usePaths } from "@/app/workspace";
import { counted } from "@/ui/format";
import { Empty, Loaded } from "@/ui/states";
import { BulkEditDialog } from "../bulk/BulkEditDialog";
import { CLASSES } from "../classes";
import { FamilyMenu } from "../FamilyMenu";
import { NewTreeDialog } from "../NewTreeDialog";
import { byFamily } from "../outline/rows";
import "./gallery.css";

/** The grammar at a glance: each family with its trees by class. */
export function Families() {
  usePageTitle("Families");
  const { grammar, writable } = useOverview();
  const query = useOutline();
  const [dialog, setDialog] = useState<"tree" | "bulk" | null>(null);
  const { families = [], trees = [] } = query.data ?? {};
  const members = byFamily(trees);
  const close = () => setDialog(null);
  return (
    <>
      <div className="pane-bar view-bar">
        <h1 className="view-title ellipsis">{grammar.name}</h1>
        {query.data && (
          <span className="muted">
            {counted(trees.length, "tree")} in {counted(families.length, "family", "families")}
          </span>
        )}
        <span className="spacer" />
        {writable && trees.length > 0 && (
          <Button variant="default" size="compact-sm" onClick={() => setDialog("bulk")}>
            Edit all trees…
          </Button>
        )}
      </div>
      <Loaded query={query}>
        {() =>
          families.length === 0 ? (
            <Empty icon={Network} title="No trees yet">
              <p>Draw a few trees, give them words in the lexicon, and parse a sentence.</p>
              {writable && (
                <Group>
                  <Button onClick={() => setDialog("tree")}>Draw the first tree</Button>
                </Group>
              )}
            </Empty>
          ) : (
            <div className="pane-body">
              <table className="families">
                <thead>
                  <tr>
                    <th style={{ width: "24%" }}>Family</th>
                    <th aria-label="Comment" />
                    <th className="figure">Trees</th>
                    {Object.entries(CLASSES).map(([name, title]) => (
                      <th key={name} className="figure" title={title}>
                        {name}
                      </th>
                    ))}
                    <th className="figure" aria-label="Actions" />
                  </tr>
                </thead>
                <tbody>
                  {families.map((family) => (
                    <Row key={family.id} family={family} trees={members.get(family.id) ?? []} />
                  ))}
                </tbody>
              </table>
            </div>
          )
        }
      </Loaded>
      {dialog === "tree" && <NewTreeDialog onClose={close} />}
      {dialog === "bulk" && (
        <BulkEditDialog scope={{ everywhere: true }} title="the whole grammar" onClose={close} />
      )}
    </>
  );
}

function Row({ family, trees }: { family: FamilyRow; trees: TreeSummary[] }) {
  return (
    <tr>
      <th scope="row" className="ellipsis">
        <Link className="print" to={usePaths().family(family.id)}>
          {family.name}
        </Link>
      </th>
      <td className="muted ellipsis">{family.comment.slice(0, 300)}</td>
      <td className="figure">{trees.length}</td>
      {Object.keys(CLASSES).map((name) => (
        <td key={name} className="figure muted">
          {trees.filter((tree) => tree.tree_class === name).length || "·"}
        </td>
      ))}
      <td className="figure">
        <FamilyMenu family={family} />
      </td>
    </tr>
  );
}
