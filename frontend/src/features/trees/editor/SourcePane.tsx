import { Tabs } from "@mantine/core";
import { CircleX, TriangleAlert } from "lucide-react";
import { useMemo } from "react";
import { nodeName } from "@/drawing/names";
import { CodeEditor, type CodeEditorProps, wrapLines } from "@/editor/CodeEditor";
import { EquationEditor } from "@/editor/EquationEditor";
import { Failure, InlineError, Loading } from "@/ui/states";
import { mentionsOf } from "../model/mentions";
import { nodeAt, routeOf, walk } from "../model/nodes";
import { useNotation } from "../notation";
import type { Editor } from "./useEditor";
import { type Preview, syntaxMarks } from "./usePreview";

interface SourcePaneProps {
  editor: Editor;
  preview: Preview;
  tab: string;
  reveal: CodeEditorProps["reveal"];
  onTab: (tab: string) => void;
  onGoTo: (spot: { line?: number | null; node?: string | null }) => void;
  onLeave: () => void;
  /** Tells of the equation that the cursor is in. */
  onLine: CodeEditorProps["onLine"];
}

/** What is written of a tree: its equations, the whole of it as text, and its comment. */
export function SourcePane(props: SourcePaneProps) {
  const { editor, preview, tab, onTab, onLeave } = props;
  const { tree, writable, setField } = editor;
  const nodes = walk(tree.root).map(([, node]) => nodeName(node));
  const selected = nodeAt(tree.root, routeOf(editor.session.selected));
  const lit = selected && nodeName(selected);
  const mentions = useMemo(() => mentionsOf(tree.equations, lit), [tree.equations, lit]);
  const marks = useMemo(
    () => preview.problems.flatMap(({ line, ...rest }) => (line ? [{ ...rest, line }] : [])),
    [preview.problems],
  );
  // Edits of one part would drop a whole text that has not been read yet.
  const partsOpen = writable && !editor.textError;
  return (
    <Tabs
      className="pane source"
      value={tab}
      keepMounted={false}
      onChange={(to) => to && onTab(to)}
      onKeyDown={(event) => event.key === "Escape" && !event.defaultPrevented && onLeave()}
    >
      <Tabs.List>
        <Tabs.Tab value="equations">Equations</Tabs.Tab>
        <Tabs.Tab value="text">Text</Tabs.Tab>
        <Tabs.Tab value="comment">Comment{tree.comment.trim() && " ¶"}</Tabs.Tab>
      </Tabs.List>
      <Tabs.Panel value="equations" className="pane">
        <EquationEditor
          label="Equations"
          placeholder="NP_0.t:<agr> = VP.t:<agr>"
          sharedUndo
          nodes={nodes}
          marks={marks}
          reveal={props.reveal}
          lit={mentions}
          onLine={props.onLine}
          value={tree.equations}
          onChange={partsOpen ? (value) => setField("equations", value) : undefined}
        />
      </Tabs.Panel>
      <Tabs.Panel value="text" className="pane">
        <TreeText editor={editor} nodes={nodes} />
      </Tabs.Panel>
      <Tabs.Panel value="comment" className="pane">
        <CodeEditor
          label="Comment"
          placeholder="What this tree is for, with an example"
          sharedUndo
          extensions={wrapLines}
          value={tree.comment}
          onChange={partsOpen ? (value) => setField("comment", value) : undefined}
        />
      </Tabs.Panel>
      {editor.textError ? (
        <InlineError error={`The text cannot be read: ${editor.textError.message}`} />
      ) : (
        <Problems {...props} />
      )}
    </Tabs>
  );
}

function TreeText({ editor, nodes }: { editor: Editor; nodes: string[] }) {
  const { tree, textError } = editor;
  const typed = editor.session.work.text;
  const written = useNotation(typed === undefined ? { tree } : null, { keep: true });
  const marks = useMemo(() => syntaxMarks(textError), [textError]);
  const value = typed ?? written.data?.text;
  if (value === undefined) return written.error ? <Failure error={written.error} /> : <Loading />;
  return (
    <EquationEditor
      label="Tree as text"
      sharedUndo
      nodes={nodes}
      marks={marks}
      value={value}
      onChange={editor.writable ? editor.setText : undefined}
    />
  );
}

function Problems({ preview, onGoTo }: SourcePaneProps) {
  // The strip is always there, so that the text does not jump as errors come and go.
  if (preview.problems.length === 0) {
    return (
      <div className="tree-problems muted">{preview.query.data && "No problems in this tree"}</div>
    );
  }
  return (
    <ul className="tree-problems" aria-label="Problems of this tree">
      {preview.problems.map(({ severity, message, line, node }, index) => {
        const Icon = severity === "error" ? CircleX : TriangleAlert;
        return (
          // biome-ignore lint/suspicious/noArrayIndexKey: two problems can be alike
          <li key={index}>
            <button type="button" onClick={() => onGoTo({ line, node })}>
              <Icon size={13} color={`var(--${severity})`} role="img" aria-label={severity} />
              <span className="spacer">{message.split("\n")[0]}</span>
              {line && <span className="muted">line {line}</span>}
            </button>
          </li>
        );
      })}
    </ul>
  );
}
