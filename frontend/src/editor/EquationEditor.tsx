import { acceptCompletion, autocompletion, completionStatus } from "@codemirror/autocomplete";
import { EditorView, keymap } from "@codemirror/view";
import { useEffect, useRef, useState } from "react";
import { useVocabulary } from "@/api/queries";
import { CodeEditor, type CodeEditorProps } from "./CodeEditor";
import { completionsAt, type Words } from "./completion";
import { grammarSyntax } from "./syntax";

export interface EquationEditorProps extends Omit<CodeEditorProps, "extensions"> {
  /** The node names to offer. */
  nodes?: readonly string[];
  /** Offer the names of feature templates, which a tree's equations may not use. */
  templates?: boolean;
}

/** Equations with highlighting, and completion from the open grammar's vocabulary. */
export function EquationEditor({ nodes = [], templates, ...props }: EquationEditorProps) {
  const vocabulary = useVocabulary().data;
  const words = useRef<Words>(null);
  words.current = {
    nodes,
    paths: vocabulary?.paths ?? [],
    values: vocabulary?.values ?? {},
    templates: (templates && vocabulary?.templates) || [],
  };
  // What is typed before the vocabulary has come is completed once it has.
  const waiting = useRef<(() => void)[] | null>([]);
  useEffect(() => {
    if (!vocabulary) return;
    for (const resume of waiting.current ?? []) resume();
    waiting.current = null;
  }, [vocabulary]);
  const [extensions] = useState(() => [
    grammarSyntax,
    keymap.of([{ key: "Tab", run: acceptCompletion }]),
    // Escape closes the list of completions, and not a dialog around it as well.
    EditorView.contentAttributes.of(({ state }) =>
      completionStatus(state) === "active" ? { "data-mantine-stop-propagation": "true" } : null,
    ),
    autocompletion({
      icons: false,
      maxRenderedOptions: 12,
      activateOnCompletion: (completion) => /[< ]$/.test(`${completion.apply}`),
      override: [
        ({ state, pos, explicit }) => {
          const line = state.doc.lineAt(pos);
          const before = line.text.slice(0, pos - line.from);
          const after = line.text.slice(pos - line.from);
          const offer = () => {
            const found = words.current && completionsAt(before, after, words.current, explicit);
            return found && { from: pos - found.typed.length, options: found.options };
          };
          const [now, queue] = [offer(), waiting.current];
          if (!queue || now?.options.length) return now;
          return new Promise<void>((resume) => queue.push(resume)).then(offer);
        },
      ],
    }),
  ]);
  return <CodeEditor {...props} extensions={extensions} />;
}
