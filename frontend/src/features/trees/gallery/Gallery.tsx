import { Button, Checkbox } from "@mantine/core";
import { FileQuestion, Network } from "lucide-react";
import { useMemo, useState } from "react";
import { Link, useParams } from "react-router";
import { AT, allPages, api } from "@/api/client";
import { useAtQuery, useOutline } from "@/api/queries";
import type { FamilyRow, Schemas } from "@/api/types";
import { useOverview, usePageTitle, usePaths } from "@/app/workspace";
import { elementaryFigure } from "@/drawing/elementary";
import { printName } from "@/drawing/names";
import { TreePicture } from "@/drawing/TreeDrawing";
import { counted } from "@/ui/format";
import { Empty, Loaded } from "@/ui/states";
import { BulkEditDialog } from "../bulk/BulkEditDialog";
import { CLASSES } from "../classes";
import { FamilyMenu } from "../FamilyMenu";
import { NewTreeDialog } from "../NewTreeDialog";
import { TreeMenu } from "../TreeMenu";
import "./gallery.css";

const SHORT_COMMENT = 160;

export function Gallery() {
  const id = Number(useParams().id);
  return (
    <Loaded query={useOutline()}>
      {({ families }) => {
        const family = families.find((each) => each.id === id);
        if (family) return <Family key={id} family={family} />;
        return <Empty icon={FileQuestion} title="This family is not in the grammar" />;
      }}
    </Loaded>
  );
}

function Family({ family }: { family: FamilyRow }) {
  usePageTitle(family.name);
  const { writable } = useOverview();
  const [dialog, setDialog] = useState<"tree" | "bulk" | null>(null);
  const [ticked, setTicked] = useState<number[]>([]);
  const query = useAtQuery(["gallery", family.id], (path) =>
    allPages((page) =>
      api.GET(`${AT}/trees/drawings/`, { params: { path, query: { ...page, family: family.id } } }),
    ),
  );
  const trees = query.data ?? [];
  const chosen = ticked.filter((id) => trees.some((tree) => tree.id === id));
  const close = () => setDialog(null);
  const tick = (id: number, on: boolean) =>
    setTicked(on ? [...chosen, id] : chosen.filter((each) => each !== id));
  return (
    <>
      <div className="pane-bar view-bar">
        <h1 className="view-title ellipsis">{family.name}</h1>
        {query.data && <span className="muted">{counted(trees.length, "tree")}</span>}
        {family.loose && (
          <span
            className="chip"
            title="The lexicon selects these trees one by one, not as a family"
          >
            loose trees
          </span>
        )}
        <span className="spacer" />
        {writable && (
          <>
            <Button
              variant="default"
              size="compact-sm"
              disabled={trees.length === 0}
              onClick={() => setDialog("bulk")}
            >
              Edit {chosen.length > 0 ? counted(chosen.length, "tree") : "all trees"}…
            </Button>
            <Button size="compact-sm" onClick={() => setDialog("tree")}>
              New tree…
            </Button>
          </>
        )}
        <FamilyMenu family={family} />
      </div>
      <Loaded query={query}>
        {() =>
          trees.length === 0 ? (
            <Empty icon={Network} title="No trees in this family yet" />
          ) : (
            <div className="pane-body">
              <Comment text={family.comment.trim()} />
              <ul className="gallery" aria-label={`Trees of ${family.name}`}>
                {trees.map((tree) => (
                  <Card
                    key={tree.id}
                    tree={tree}
                    ticked={chosen.includes(tree.id)}
                    onTick={writable ? tick : undefined}
                  />
                ))}
              </ul>
            </div>
          )
        }
      </Loaded>
      {dialog === "tree" && <NewTreeDialog family={family.id} onClose={close} />}
      {dialog === "bulk" && (
        <BulkEditDialog
          scope={chosen.length > 0 ? { trees: chosen } : { family: family.id }}
          title={chosen.length > 0 ? counted(chosen.length, "tree") : `the trees of ${family.name}`}
          onClose={close}
        />
      )}
    </>
  );
}

function Comment({ text }: { text: string }) {
  const [open, setOpen] = useState(false);
  if (!text) return null;
  const long = text.length > SHORT_COMMENT;
  return (
    <div className="family-comment">
      <p data-folded={(long && !open) || undefined}>{text}</p>
      {long && (
        <Button
          variant="subtle"
          size="compact-xs"
          flex="none"
          aria-expanded={open}
          onClick={() => setOpen(!open)}
        >
          {open ? "Less" : "More"}
        </Button>
      )}
    </div>
  );
}

interface CardProps {
  tree: Schemas["TreeDrawing"];
  ticked: boolean;
  onTick?: (id: number, on: boolean) => void;
}

function Card({ tree, ticked, onTick }: CardProps) {
  const { id, drawing, change, tree_class: treeClass } = tree;
  const name = printName(tree.name);
  const figure = useMemo(() => elementaryFigure(drawing), [drawing]);
  return (
    <li className="card">
      <div className="pane-bar">
        {onTick && (
          <Checkbox
            aria-label={`Choose ${name}`}
            checked={ticked}
            onChange={(event) => onTick(id, event.target.checked)}
          />
        )}
        <Link
          className="print ellipsis spacer"
          title={name}
          to={usePaths().tree(id)}
          state={{ focus: true }}
        >
          {name}
        </Link>
        {change && (
          <span className="chip" data-change={change}>
            {change}
          </span>
        )}
        <span className="chip" title={CLASSES[treeClass]}>
          {treeClass}
        </span>
        <TreeMenu tree={tree} />
      </div>
      <div className="gallery-picture">
        <TreePicture root={figure} label={`Drawing of ${name}`} />
      </div>
    </li>
  );
}
