import { Navigate, Route, Routes, useSearchParams } from "react-router";
import { AT, api, unwrap } from "@/api/client";
import { useAtQuery } from "@/api/queries";
import type { Schemas } from "@/api/types";
import { usePaths } from "@/app/workspace";
import { rowUrl } from "@/features/problems/PlaceLink";
import { ViewBar } from "@/features/rows/ViewBar";
import { Loaded, Loading } from "@/ui/states";
import { TreeSearch } from "./TreeSearch";
import { Usages } from "./Usages";

const WHERE_USED = "search?uses=feature";

export default function SearchPage() {
  return (
    <Routes>
      <Route path="place" Component={Locate} />
      <Route path="*" Component={Search} />
    </Routes>
  );
}

function Search() {
  const whereUsed = useSearchParams()[0].has("uses");
  return (
    <div className="pane">
      <ViewBar
        title="Search"
        tabs={{ search: "Trees", [WHERE_USED]: "Where is it used" }}
        current={whereUsed ? WHERE_USED : "search"}
      />
      {whereUsed ? <Usages /> : <TreeSearch />}
    </div>
  );
}

/** Leads on to the row at a place, as problems, look-ups and explanations name it. */
function Locate() {
  const [given] = useSearchParams();
  const paths = usePaths();
  const query = {
    kind: given.get("kind") as Schemas["Place"]["kind"],
    name: given.get("name") ?? "",
    position: given.has("position") ? Number(given.get("position")) : undefined,
  };
  const row = useAtQuery(["locate", query], (path) =>
    unwrap(api.GET(`${AT}/locate/`, { params: { path, query } })),
  );
  // An answer from before an edit could lead to the wrong row.
  if (row.isFetching) return <Loading />;
  return (
    <Loaded query={row}>
      {(found) => <Navigate replace to={rowUrl(paths, found, Number(given.get("line")) || null)} />}
    </Loaded>
  );
}
