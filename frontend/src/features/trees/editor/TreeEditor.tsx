import { Button } from "@mantine/core";
import { useWindowEvent } from "@mantine/hooks";
import { useEffect, useEffectEvent, useRef, useState } from "react";
import { useLocation, useParams } from "react-router";
import { AT, api, refusal, unwrap } from "@/api/client";
import { useAtQuery } from "@/api/queries";
import type { TreeRow } from "@/api/types";
import { type TreeSpot, usePageTitle, useUrlState } from "@/app/workspace";
import { nodeName, printName } from "@/drawing/names";
import { TagScope } from "@/drawing/tags";
import type { CodeEditorProps } from "@/editor/CodeEditor";
import { MOD } from "@/ui/format";
import { Split } from "@/ui/Split";
import { InlineError, Loaded } from "@/ui/states";
import { EntriesPane } from "../entries/EntriesPane";
import { History } from "../history/History";
import { mentionedNodes } from "../model/mentions";
import { walk } from "../model/nodes";
import { Canvas } from "./Canvas";
import { ConflictDialog } from "./ConflictDialog";
import { chord } from "./commands";
import { EditorBar } from "./EditorBar";
import { MissingTree } from "./MissingTree";
import { NodeInspector } from "./NodeInspector";
import { Shortcuts } from "./Shortcuts";
import { SourcePane } from "./SourcePane";
import { useEditor } from "./useEditor";
import { usePreview } from "./usePreview";
import { useSave } from "./useSave";
import "./editor.css";

export function TreeEditor() {
  const id = Number(useParams().id);
  const query = useAtQuery(["tree", id], (at) =>
    unwrap(api.GET(`${AT}/trees/{id}/`, { params: { path: { ...at, id } } })),
  );
  if (refusal(query.error, 404)) return <MissingTree id={id} />;
  return <Loaded query={query}>{(row) => <OpenTree key={row.id} row={row} />}</Loaded>;
}

function OpenTree({ row }: { row: TreeRow }) {
  usePageTitle(printName(row.name));
  const editor = useEditor(row);
  const preview = usePreview(editor, row);
  const { saving, conflict, closeConflict } = useSave(editor);
  const [tab, setTab] = useUrlState("tab", "equations");
  const [view, setView] = useUrlState("view");
  const [reveal, setReveal] = useState<CodeEditorProps["reveal"]>(null);
  const [lit, setLit] = useState<ReadonlySet<string>>();
  const [pointed, setPointed] = useState<string | null>(null);
  const [line, setLine] = useState("");
  const mentioned = mentionedNodes(line);
  const named = walk(editor.tree.root).filter(([, node]) => mentioned.includes(nodeName(node)));
  const [help, setHelp] = useState(false);
  const svg = useRef<SVGSVGElement>(null);
  const save = () => editor.dirty && !saving.isPending && saving.mutate(null);

  function showEquations(line?: number | null) {
    if (tab !== "equations") setTab("equations");
    setReveal({ line });
  }

  function goTo({ line, node, address }: TreeSpot) {
    const found =
      address ?? walk(editor.tree.root).find(([, each]) => nodeName(each) === node)?.[0];
    if (found) editor.select(found);
    if (line) showEquations(line);
  }

  const location = useLocation();
  const followLink = useEffectEvent(({ search, state }: typeof location) => {
    const query = new URLSearchParams(search);
    goTo({
      line: Number(query.get("line")),
      node: query.get("node"),
      address: query.get("address"),
    });
    if (state?.focus) svg.current?.focus();
  });
  useEffect(() => {
    if (!location.state?.sameView) followLink(location);
  }, [location]);

  useWindowEvent("keydown", (event) => {
    const target = event.target instanceof Element ? event.target : document.body;
    if (target.closest("[role=dialog]")) return;
    const keys = chord(event);
    // Plain fields keep their own undo.
    const inField = target.matches("input, textarea");
    if (keys === `${MOD}+S`) save();
    else if (inField) return;
    else if (keys === `${MOD}+Z`) editor.dispatch({ type: "undo" });
    else if (keys === `${MOD}+Shift+Z` || keys === `${MOD}+Y`) editor.dispatch({ type: "redo" });
    else if (keys === "?" && !target.closest(".code-editor")) setHelp(true);
    else return;
    event.preventDefault();
  });

  return (
    <>
      <EditorBar
        row={row}
        editor={editor}
        treeClass={preview.treeClass}
        saving={saving.isPending}
        history={view === "history"}
        onHistory={(open) => setView(open ? "history" : "")}
        onSave={save}
      />
      {saving.error && !conflict && editor.dirty && (
        <InlineError error={`Not saved, but kept in this browser. ${saving.error.message}`} />
      )}
      {editor.dirty && editor.session.base.etag !== row.etag && !saving.isPending && (
        <div className="notice" data-tone="warning">
          Another version of this tree was saved after you began.{" "}
          <Button variant="default" size="compact-xs" onClick={save}>
            Compare
          </Button>
        </div>
      )}
      {view === "history" ? (
        <History editor={editor} onRestored={() => setView("")} />
      ) : (
        <Split name="the drawing" share={47}>
          <TagScope>
            <Split name="the tree" share={64} stacked>
              <Canvas
                editor={editor}
                preview={preview}
                lit={lit ?? new Set(named.map(([address]) => address))}
                svgRef={svg}
                onHover={setPointed}
                onHelp={() => setHelp(true)}
                onEquations={() => showEquations()}
              />
              <NodeInspector editor={editor} preview={preview} />
            </Split>
          </TagScope>
          <Split name="the equations" share={39} stacked>
            <SourcePane
              editor={editor}
              preview={preview}
              tab={tab}
              reveal={reveal}
              onTab={(to) => {
                setReveal(null);
                setTab(to);
              }}
              onGoTo={goTo}
              onLine={setLine}
              onLeave={() => svg.current?.focus()}
            />
            <EntriesPane id={row.id} preview={preview} pointed={pointed} onLight={setLit} />
          </Split>
        </Split>
      )}
      {help && <Shortcuts onClose={() => setHelp(false)} />}
      {conflict && (
        <ConflictDialog {...conflict} editor={editor} saving={saving} onClose={closeConflict} />
      )}
    </>
  );
}
