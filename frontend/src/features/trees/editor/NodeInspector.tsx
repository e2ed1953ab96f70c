import { Checkbox, NativeSelect, TextInput } from "@mantine/core";
import { useState } from "react";
import type { Avm, NodeKind } from "@/api/types";
import { AvmView } from "@/drawing/AvmView";
import { KINDS } from "@/drawing/elementary";
import { nodeName } from "@/drawing/names";
import { nodeAt, routeOf } from "../model/nodes";
import { rename, setKind, toggleAdjunction } from "../model/operations";
import type { Editor } from "./useEditor";
import type { Preview } from "./usePreview";

const KIND_CHOICES = Object.entries(KINDS).map(([value, { title, mark }]) => ({
  value,
  label: mark ? `${title} ${mark}` : title,
}));

/** The selected node: its fields, and its top and bottom. */
export function NodeInspector({ editor, preview }: { editor: Editor; preview: Preview }) {
  const { session, writable, apply } = editor;
  const node = nodeAt(preview.root, routeOf(session.selected)) ?? preview.root;
  const label = node.label.join("|");
  const name = nodeName(node);
  const unsolved =
    !node.top && !node.bottom && preview.view?.problems.some((each) => each.severity === "error");
  return (
    <section className="pane" aria-label="Selected node">
      <fieldset className="pane-bar node-fields" disabled={!writable}>
        <h2 className="pane-title">Node {node.address}</h2>
        <Field label="Label" value={label} onDone={(to) => apply(rename(to, node.subscript))} />
        <Field label="Subscript" value={node.subscript} onDone={(to) => apply(rename(label, to))} />
        <NativeSelect
          aria-label="Kind"
          data={KIND_CHOICES}
          value={node.kind}
          onChange={(event) => apply(setKind(event.target.value as NodeKind))}
        />
        <Checkbox
          label="NA"
          checked={node.no_adjunction}
          onChange={() => apply(toggleAdjunction)}
        />
      </fieldset>
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls */}
      <div className="pane-body node-sides" tabIndex={0}>
        {unsolved && <span className="muted">Features are shown once the errors are mended.</span>}
        {preview.view && !unsolved && (
          <>
            <Side title="Top" name={name} avm={node.top} />
            <Side title="Bottom" name={name} avm={node.bottom} />
          </>
        )}
      </div>
    </section>
  );
}

function Side({ title, name, avm }: { title: string; name: string; avm: Avm | null }) {
  return (
    <div>
      <h3 className="pane-title">{title}</h3>
      {avm ? (
        <AvmView avm={avm} label={`${title} of ${name}`} />
      ) : (
        <span className="muted">no features</span>
      )}
    </div>
  );
}

/** It takes effect on Enter or on leaving, so that half a name never reaches the equations. */
function Field(props: { label: string; value: string; onDone: (value: string) => void }) {
  const { label, value, onDone } = props;
  const [typed, setTyped] = useState<string | null>(null);
  function finish() {
    if (typed !== null && typed !== value) onDone(typed.trim());
    setTyped(null);
  }
  return (
    <TextInput
      aria-label={label}
      title={label}
      placeholder={label.toLowerCase()}
      w={`clamp(78px, ${(typed ?? value).length + 3}ch, 140px)`}
      spellCheck={false}
      value={typed ?? value}
      onChange={(event) => setTyped(event.target.value)}
      onBlur={finish}
      onKeyDown={({ key }) => {
        if (key === "Enter") finish();
        if (key === "Escape") setTyped(null);
      }}
    />
  );
}
