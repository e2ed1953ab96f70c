import { CloseButton, NativeSelect, TextInput } from "@mantine/core";
import { useWindowEvent } from "@mantine/hooks";
import { FilePlus2, FolderPlus, Search } from "lucide-react";
import { useEffect, useMemo, useRef, useState } from "react";
import { Link, useLocation, useNavigate } from "react-router";
import { useOutline } from "@/api/queries";
import { useOverview, usePaths } from "@/app/workspace";
import { IconButton } from "@/ui/IconButton";
import { Empty, Loaded } from "@/ui/states";
import { CLASSES } from "../classes";
import { FamilyDialog } from "../FamilyMenu";
import { NewTreeDialog } from "../NewTreeDialog";
import { OutlineList } from "./OutlineList";
import { bestMatch, type OutlineFilter, type OutlineRow, outlineRows } from "./rows";
import "./outline.css";

const CLASS_CHOICES = [{ value: "", label: "A–D" }, ...Object.keys(CLASSES)];

/** The families and their trees, with a search by name and class. */
export function Outline() {
  const query = useOutline();
  const { writable } = useOverview();
  const paths = usePaths();
  const navigate = useNavigate();
  const [filter, setFilter] = useState<OutlineFilter>({ text: "", treeClass: "" });
  const [toggled, setToggled] = useState<ReadonlyMap<number, boolean>>(new Map());
  const [dialog, setDialog] = useState<"tree" | "family" | null>(null);
  const field = useRef<HTMLInputElement>(null);
  const list = useRef<HTMLDivElement>(null);
  const rows = useMemo(
    () => (query.data ? outlineRows(query.data, filter, toggled) : []),
    [query.data, filter, toggled],
  );

  // Trees and families take their ids from one series.
  const current = Number(useLocation().pathname.split("/").at(-1));
  const { trees = [], families = [] } = query.data ?? {};
  const treeFamily = trees.find((each) => each.id === current)?.family;
  const family = treeFamily ?? families.find((each) => each.id === current)?.id;
  const toggle = (id: number, open: boolean) => setToggled((all) => new Map(all).set(id, open));
  useEffect(() => {
    if (family !== undefined) setToggled((all) => new Map(all).set(family, true));
  }, [family]);

  function narrow(change: Partial<OutlineFilter>) {
    const next = { ...filter, ...change };
    setFilter(next);
    setToggled(
      new Map(next.text || next.treeClass || family === undefined ? [] : [[family, true]]),
    );
  }

  function open(row: OutlineRow | undefined, focus: boolean) {
    if (row?.tree) void navigate(paths.tree(row.tree.id), { state: { focus } });
    else if (row) void navigate(paths.family(row.family.id));
  }

  useWindowEvent("keydown", (event) => {
    const busy = "input, textarea, .code-editor, [role=dialog]";
    if (event.key !== "/" || (event.target instanceof Element && event.target.closest(busy)))
      return;
    field.current?.select();
    event.preventDefault();
  });

  return (
    <nav className="pane outline" aria-label="Families and trees">
      <div className="pane-bar view-bar">
        <Link className="pane-title crumb spacer" to={paths.page("trees")}>
          Families
        </Link>
        {writable && (
          <>
            <IconButton icon={FilePlus2} label="New tree" onClick={() => setDialog("tree")} />
            <IconButton icon={FolderPlus} label="New family" onClick={() => setDialog("family")} />
          </>
        )}
      </div>
      <div className="outline-search">
        <TextInput
          ref={field}
          role="searchbox"
          aria-label="Find a tree or a family"
          placeholder="Find"
          flex={1}
          spellCheck={false}
          leftSection={<Search size={13} />}
          rightSection={
            filter.text && (
              <CloseButton size="xs" aria-label="Clear" onClick={() => narrow({ text: "" })} />
            )
          }
          value={filter.text}
          onChange={(event) => narrow({ text: event.target.value })}
          onKeyDown={(event) => {
            if (event.key === "Enter") open(bestMatch(rows, filter.text), true);
            else if (event.key === "Escape") narrow({ text: "" });
            else if (event.key === "ArrowDown") list.current?.focus();
            else return;
            event.preventDefault();
          }}
        />
        <NativeSelect
          aria-label="Class"
          title="Show the trees of one class"
          data={CLASS_CHOICES}
          value={filter.treeClass}
          onChange={(event) => narrow({ treeClass: event.target.value })}
        />
      </div>
      <Loaded query={query}>
        {() =>
          rows.length > 0 ? (
            <OutlineList ref={list} rows={rows} current={current} onOpen={open} onToggle={toggle} />
          ) : (
            families.length > 0 && <Empty title="Nothing matches" />
          )
        }
      </Loaded>
      {dialog === "tree" && <NewTreeDialog family={family} onClose={() => setDialog(null)} />}
      {dialog === "family" && <FamilyDialog onClose={() => setDialog(null)} />}
    </nav>
  );
}
