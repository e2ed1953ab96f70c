import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { type Diagnostic, setDiagnostics } from "@codemirror/lint";
import {
  Annotation,
  EditorState,
  type Extension,
  StateEffect,
  StateField,
  type Text,
} from "@codemirror/state";
import {
  Decoration,
  type DecorationSet,
  EditorView,
  keymap,
  lineNumbers,
  placeholder,
} from "@codemirror/view";
import { useEffect, useLayoutEffect, useRef } from "react";
import { styleNonce } from "@/ui/nonce";
import "./editor.css";

/** A fault to show in place. Lines and columns count from 1. */
export interface Mark {
  line: number;
  column?: number | null;
  severity: "error" | "warning";
  message: string;
}

export interface CodeEditorProps {
  value: string;
  /** Without it the text is read-only. */
  onChange?: (value: string) => void;
  /** The editor's accessible name. */
  label: string;
  placeholder?: string;
  marks?: readonly Mark[];
  /** Each new object takes the focus to the editor, and selects its line if it has one. */
  reveal?: { line?: number | null } | null;
  /** Passages to light, in order. */
  lit?: readonly { from: number; to: number }[];
  /** Told the text of the cursor's line, and "" when the focus leaves. */
  onLine?: (text: string) => void;
  /** The page keeps the undo history, so the editor keeps none. */
  sharedUndo?: boolean;
  /** A field of one line, with no line numbers. */
  oneLine?: boolean;
  /** Read once, when the editor is made. */
  extensions?: Extension;
}

export const wrapLines = EditorView.lineWrapping;

// A line that is copied whole comes with its line end.
const oneLine = [
  EditorView.clipboardInputFilter.of((text) => text.trim().replace(/\s*\n\s*/g, " ")),
  EditorState.transactionFilter.of((change) => (change.newDoc.lines === 1 ? change : [])),
];

// Typing over marked text, Chromium would keep its look in an inline style, which the policy forbids.
const plainReplacement = EditorView.domEventHandlers({
  beforeinput(event, view) {
    const selection = document.getSelection();
    if (event.inputType !== "insertText" || event.data === null) return false;
    if (!selection || selection.isCollapsed || view.state.readOnly) return false;
    const range = selection.getRangeAt(0);
    const from = view.posAtDOM(range.startContainer, range.startOffset);
    const to = view.posAtDOM(range.endContainer, range.endOffset);
    // A long selection is only partly in the page, so the editor's own is the whole one.
    const { main } = view.state.selection;
    const replaced = main.from <= from && to <= main.to ? main : { from, to };
    const insert = view.state.toText(event.data);
    view.dispatch({
      changes: { from: replaced.from, to: replaced.to, insert },
      selection: { anchor: replaced.from + insert.length },
      scrollIntoView: true,
      userEvent: "input.type",
    });
    return true;
  },
});

const setLit = StateEffect.define<DecorationSet>();
const litMark = Decoration.mark({ class: "code-lit" });
const litPassages = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update: (lit, { effects, changes }) =>
    effects.find((each) => each.is(setLit))?.value ?? lit.map(changes),
  provide: (field) => EditorView.decorations.from(field),
});

const fromOutside = Annotation.define<boolean>();

/** The least change that makes one text of another, so that the cursor stays where it is. */
function leastChange(before: string, after: string) {
  const most = Math.min(before.length, after.length);
  let head = 0;
  while (head < most && before[head] === after[head]) head++;
  let tail = 0;
  while (tail < most - head && before.at(-1 - tail) === after.at(-1 - tail)) tail++;
  return { from: head, to: before.length - tail, insert: after.slice(head, after.length - tail) };
}

const lineAt = (doc: Text, line: number) => doc.line(Math.max(1, Math.min(line, doc.lines)));

function diagnostic(doc: Text, { line, column, severity, message }: Mark): Diagnostic {
  const { from, to } = lineAt(doc, line);
  const start = Math.max(from, Math.min(from + (column ?? 1) - 1, to - 1));
  return { from: start, to, severity, message };
}

/** A CodeMirror editor that fills its container. Tab leaves it, as it does any field. */
export function CodeEditor(props: CodeEditorProps) {
  const { value, label, marks, reveal, lit } = props;
  const readOnly = !props.onChange;
  const host = useRef<HTMLDivElement>(null);
  const view = useRef<EditorView | null>(null);
  const latest = useRef(props);
  latest.current = props;

  useLayoutEffect(() => {
    const first = latest.current;
    const editor = new EditorView({
      parent: host.current ?? undefined,
      doc: first.value,
      extensions: [
        first.extensions ?? [],
        first.sharedUndo ? [] : [history(), keymap.of(historyKeymap)],
        first.oneLine ? oneLine : lineNumbers(),
        keymap.of(defaultKeymap),
        litPassages,
        plainReplacement,
        placeholder(first.placeholder ?? ""),
        EditorState.readOnly.of(readOnly),
        EditorView.cspNonce.of(styleNonce()),
        EditorView.contentAttributes.of({ "aria-label": label, tabindex: "0" }),
        EditorView.updateListener.of((update) => {
          const { doc, selection } = update.state;
          if (update.selectionSet || update.docChanged || update.focusChanged) {
            latest.current.onLine?.(
              update.view.hasFocus ? doc.lineAt(selection.main.head).text : "",
            );
          }
          const typed = !update.transactions.some((each) => each.annotation(fromOutside));
          if (update.docChanged && typed) latest.current.onChange?.(doc.toString());
        }),
      ],
    });
    view.current = editor;
    // A list of problems that grows below must not hide the line that is being typed.
    const resizing = new ResizeObserver(
      () => editor.hasFocus && editor.dispatch({ scrollIntoView: true }),
    );
    resizing.observe(editor.dom);
    return () => {
      resizing.disconnect();
      editor.destroy();
      latest.current.onLine?.("");
    };
  }, [label, readOnly]);

  useLayoutEffect(() => {
    const shown = view.current?.state.doc.toString() ?? value;
    if (shown === value) return;
    view.current?.dispatch({
      changes: leastChange(shown, value),
      annotations: fromOutside.of(true),
    });
  }, [value]);

  useEffect(() => {
    if (!view.current) return;
    const { state } = view.current;
    const diagnostics = (marks ?? []).map((mark) => diagnostic(state.doc, mark));
    view.current.dispatch(setDiagnostics(state, diagnostics));
  }, [marks]);

  useLayoutEffect(() => {
    const passages = (lit ?? []).map(({ from, to }) => litMark.range(from, to));
    view.current?.dispatch({ effects: setLit.of(Decoration.set(passages)) });
  }, [lit]);

  useEffect(() => {
    if (!reveal || !view.current) return;
    view.current.focus();
    if (!reveal.line) return;
    const { from, to } = lineAt(view.current.state.doc, reveal.line);
    view.current.dispatch({
      selection: { anchor: from, head: to },
      effects: EditorView.scrollIntoView(from, { y: "center" }),
    });
  }, [reveal]);

  return <div className="code-editor" ref={host} />;
}
