import { Button, NativeSelect } from "@mantine/core";
import { SearchX } from "lucide-react";
import { useState } from "react";
import { Link, useSearchParams } from "react-router";
import { AT, allPages, api, unwrap } from "@/api/client";
import { useAt, useAtQuery, useOutline } from "@/api/queries";
import type { Schemas } from "@/api/types";
import { useOverview, usePaths, useUrlState } from "@/app/workspace";
import { elementaryFigure } from "@/drawing/elementary";
import { printName, storedName } from "@/drawing/names";
import { TreePicture } from "@/drawing/TreeDrawing";
import { SearchField } from "@/features/rows/SearchField";
import { BulkEditDialog } from "@/features/trees/bulk/BulkEditDialog";
import { CLASSES } from "@/features/trees/classes";
import { counted } from "@/ui/format";
import { notifyError } from "@/ui/notify";
import { Pager, usePage } from "@/ui/Pager";
import { Empty, Loaded } from "@/ui/states";
import { useNames } from "./names";
import "@/features/trees/gallery/gallery.css";

const TEXTS = { q: "Name", label: "Node label", feature: "Feature", value: "Value" };
const CHOICES = {
  tree_class: { label: "Class", any: "Any class", among: Object.keys(CLASSES) },
  tree_type: { label: "Type", any: "Any type", among: ["initial", "auxiliary"] },
};

type Filters = Record<string, string>;

export function TreeSearch() {
  const [url] = useSearchParams();
  const filters: Filters = Object.fromEntries(
    Object.keys({ ...TEXTS, ...CHOICES }).flatMap((key) => {
      const text = url.get(key)?.trim();
      return text ? [[key, key === "q" ? storedName(text) : text]] : [];
    }),
  );
  const page = usePage(60);
  const query = { ...filters, ...page.query };
  const found = useAtQuery(
    ["tree search", query],
    (path, signal) => unwrap(api.GET(`${AT}/trees/drawings/`, { params: { path, query }, signal })),
    { keep: true },
  );
  const restart = () => page.setOffset(0);
  const count = found.data?.count;
  return (
    <div className="pane" aria-busy={found.isPlaceholderData}>
      <div className="pane-bar filter-bar">
        {Object.entries(TEXTS).map(([name, label]) => (
          <TextFilter key={name} name={name} label={label} onChange={restart} />
        ))}
        {Object.entries(CHOICES).map(([name, choice]) => (
          <ChoiceFilter key={name} name={name} {...choice} onChange={restart} />
        ))}
        <span className="spacer" />
        <Pager page={page} count={count ?? 0} />
        {count !== undefined && count > 0 && <EditAll filters={filters} count={count} />}
      </div>
      <Loaded query={found}>
        {({ results }) =>
          results.length === 0 ? (
            <Empty icon={SearchX} title="No tree matches">
              <p>
                A label, a feature and a value must be exact; NP|PP finds trees with both
                categories. A feature with a value means one equation.
              </p>
            </Empty>
          ) : (
            <div className="pane-body" key={JSON.stringify(query)}>
              <ul className="gallery" aria-label="Trees found">
                {results.map((tree) => (
                  <FoundTree key={tree.id} tree={tree} />
                ))}
              </ul>
            </div>
          )
        }
      </Loaded>
    </div>
  );
}

interface FilterProps {
  name: string;
  label: string;
  onChange: () => void;
}

function TextFilter({ name, label, onChange }: FilterProps) {
  const [value, setValue] = useUrlState(name);
  const offered: Record<string, string[]> = useNames();
  return (
    <SearchField
      label={label}
      {...(name === "q" ? { w: 200 } : { w: 120, leftSection: null, offered: offered[name] })}
      value={value}
      onChange={(text) => {
        setValue(text);
        onChange();
      }}
    />
  );
}

function ChoiceFilter({
  name,
  label,
  any,
  among,
  onChange,
}: FilterProps & { any: string; among: string[] }) {
  const [value, setValue] = useUrlState(name);
  return (
    <NativeSelect
      aria-label={label}
      data={[{ value: "", label: any }, ...among]}
      value={value}
      onChange={({ target }) => {
        setValue(target.value);
        onChange();
      }}
    />
  );
}

function EditAll({ filters, count }: { filters: Filters; count: number }) {
  const path = useAt();
  const [trees, setTrees] = useState<number[] | null>(null);
  if (!useOverview().writable)
    return <span className="muted nowrap">{counted(count, "tree")}</span>;
  async function open() {
    const all = await allPages((page) =>
      api.GET(`${AT}/trees/`, { params: { path, query: { ...filters, ...page } } }),
    );
    setTrees(all.map(({ id }) => id));
  }
  return (
    <>
      <Button variant="default" flex="none" onClick={() => open().catch(notifyError)}>
        Edit {counted(count, "tree")}…
      </Button>
      {trees && (
        <BulkEditDialog
          scope={{ trees }}
          title={counted(trees.length, "tree")}
          onClose={() => setTrees(null)}
        />
      )}
    </>
  );
}

function FoundTree({ tree }: { tree: Schemas["TreeDrawing"] }) {
  const paths = usePaths();
  const family = useOutline().data?.families.find(({ id }) => id === tree.family);
  return (
    <li className="card">
      <div className="pane-bar found-tree">
        <Link className="print ellipsis" to={paths.tree(tree.id)}>
          {printName(tree.name)}
        </Link>
        <span className="muted ellipsis">{family?.name}</span>
        <span className="chip" title={CLASSES[tree.tree_class]}>
          {tree.tree_class}
        </span>
      </div>
      <div className="gallery-picture">
        <TreePicture root={elementaryFigure(tree.drawing)} label={`Drawing of ${tree.name}`} />
      </div>
    </li>
  );
}
