import { FileQuestion } from "lucide-react";
import { Suspense } from "react";
import { Navigate, Route, Routes, useSearchParams } from "react-router";
import { useOutline } from "@/api/queries";
import { slots } from "@/app/registry";
import { usePaths } from "@/app/workspace";
import { printName } from "@/drawing/names";
import { Split } from "@/ui/Split";
import { Empty, Loaded } from "@/ui/states";
import { TreeEditor } from "./editor/TreeEditor";
import { Families } from "./gallery/Families";
import { Gallery } from "./gallery/Gallery";
import { Outline } from "./outline/Outline";

export default function TreesPage() {
  return (
    <Split name="the list of families" share={18}>
      <Outline />
      <div className="pane">
        <div className="pane">
          <Routes>
            <Route index element={<Families />} />
            <Route path="named" element={<Named kind="tree" />} />
            <Route path="family/named" element={<Named kind="family" />} />
            <Route path="family/:id" element={<Gallery />} />
            <Route path=":id" element={<TreeEditor />} />
          </Routes>
        </div>
        <Suspense>{slots.ProblemsPanel && <slots.ProblemsPanel />}</Suspense>
      </div>
    </Split>
  );
}

/** Parses and problems know trees by name. This leads on to the address that outlasts a rename. */
function Named({ kind }: { kind: "tree" | "family" }) {
  const { name = "", ...spot } = Object.fromEntries(useSearchParams()[0]);
  const paths = usePaths();
  return (
    <Loaded query={useOutline()}>
      {({ trees, families }) => {
        const id = (kind === "tree" ? trees : families).find((each) => each.name === name)?.id;
        if (id === undefined) {
          return <Empty icon={FileQuestion} title={`There is no ${kind} ${printName(name)}`} />;
        }
        return <Navigate replace to={kind === "tree" ? paths.tree(id, spot) : paths.family(id)} />;
      }}
    </Loaded>
  );
}
