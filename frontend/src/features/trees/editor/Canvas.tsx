import { Menu } from "@mantine/core";
import { useLocalStorage } from "@mantine/hooks";
import { Brackets, Ellipsis, Keyboard, Redo2, Undo2 } from "lucide-react";
import { Fragment, type KeyboardEvent, type RefObject, useMemo, useRef, useState } from "react";
import { elementaryFigure } from "@/drawing/elementary";
import { nodeName, printName } from "@/drawing/names";
import { TreeDrawing } from "@/drawing/TreeDrawing";
import { MOD } from "@/ui/format";
import { IconButton } from "@/ui/IconButton";
import { nodeAt, routeOf, walk } from "../model/nodes";
import { move, nameAs } from "../model/operations";
import { COMMANDS, type Command, chord } from "./commands";
import type { Editor } from "./useEditor";
import type { Preview } from "./usePreview";

interface CanvasProps {
  editor: Editor;
  preview: Preview;
  lit?: ReadonlySet<string>;
  svgRef: RefObject<SVGSVGElement | null>;
  onHover: (address: string | null) => void;
  onHelp: () => void;
  onEquations: () => void;
}

/** The drawing of the tree that is being edited, with its toolbar and its keys. */
export function Canvas({
  editor,
  preview,
  lit,
  svgRef,
  onHover,
  onHelp,
  onEquations,
}: CanvasProps) {
  const { tree, session, writable, dispatch } = editor;
  const { root, problems } = preview;
  const [naming, setNaming] = useState<{ fresh: boolean } | null>(null);
  const [features, setFeatures] = useLocalStorage({
    key: "rental.features-on-nodes",
    defaultValue: false,
    getInitialValueInEffect: false,
  });
  const figure = useMemo(() => {
    const errors = problems.filter((each) => each.severity === "error");
    const faulty = new Set(errors.flatMap((each) => each.node ?? []));
    return elementaryFigure(root, { features, faulty });
  }, [root, problems, features]);
  const node = nodeAt(tree.root, routeOf(session.selected)) ?? tree.root;
  const startNaming = () => writable && setNaming({ fresh: false });

  function run(command: Command) {
    if (editor.apply(command.operation) && command.creates) setNaming({ fresh: true });
    else svgRef.current?.focus();
  }

  function onKeyDown(event: KeyboardEvent) {
    const keys = chord(event);
    const command = COMMANDS.find((each) => each.keys === keys);
    if (command) run(command);
    else if (keys === "=") onEquations();
    else if (keys === "F2") startNaming();
    else return;
    event.preventDefault();
  }

  return (
    <>
      <div className="canvas-tools" role="toolbar" aria-label="Edit the tree">
        {writable && (
          <>
            {COMMANDS.map(
              (each) =>
                each.icon && (
                  <IconButton
                    key={each.keys}
                    icon={each.icon}
                    label={each.title}
                    keys={each.keys}
                    onClick={() => run(each)}
                  />
                ),
            )}
            <MoreCommands run={run} />
            <IconButton
              icon={Undo2}
              label="Undo"
              keys={`${MOD}+Z`}
              disabled={session.past.length === 0}
              onClick={() => dispatch({ type: "undo" })}
            />
            <IconButton
              icon={Redo2}
              label="Redo"
              keys={`${MOD}+Shift+Z`}
              disabled={session.future.length === 0}
              onClick={() => dispatch({ type: "redo" })}
            />
          </>
        )}
        <span className="spacer" />
        <IconButton
          icon={Brackets}
          label="Features on every node"
          pressed={features}
          onClick={() => setFeatures(!features)}
        />
        <IconButton icon={Keyboard} label="Keys" keys="?" onClick={onHelp} />
      </div>
      <TreeDrawing
        root={figure}
        label={`Tree ${printName(tree.name)}`}
        exportName={tree.name}
        maxScale={1.45}
        selected={session.selected}
        lit={lit}
        svgRef={svgRef}
        onSelect={editor.select}
        onOpen={startNaming}
        onHover={onHover}
        onKeyDown={onKeyDown}
        onMove={
          writable ? (at, target, place) => editor.apply(move(target, place), { at }) : undefined
        }
        overSelected={
          naming && (
            <NameField
              name={nodeName(node)}
              onName={(typed) => editor.apply(nameAs(typed), { amend: naming.fresh })}
              onClose={(byKey) => {
                setNaming(null);
                if (byKey) svgRef.current?.focus();
              }}
            />
          )
        }
      />
      <Legend preview={preview} />
    </>
  );
}

function MoreCommands({ run }: { run: (command: Command) => void }) {
  const listed = COMMANDS.filter((each) => !each.icon && each.group !== "Kind");
  return (
    <Menu position="bottom-start" returnFocus={false}>
      <Menu.Target>
        <IconButton icon={Ellipsis} label="Move, copy and paste" />
      </Menu.Target>
      <Menu.Dropdown>
        {listed.map((each, index) => (
          <Fragment key={each.keys}>
            {index > 0 && listed[index - 1]?.group !== each.group && <Menu.Divider />}
            <Menu.Item
              rightSection={<span className="muted">{each.keys}</span>}
              onClick={() => run(each)}
            >
              {each.title}
            </Menu.Item>
          </Fragment>
        ))}
      </Menu.Dropdown>
    </Menu>
  );
}

interface NameFieldProps {
  name: string;
  /** False if the name was refused. */
  onName: (typed: string) => boolean;
  onClose: (byKey: boolean) => void;
}

function NameField({ name, onName, onClose }: NameFieldProps) {
  const closed = useRef(false);
  function close(byKey: boolean) {
    closed.current = true;
    onClose(byKey);
  }
  return (
    <input
      className="node-name"
      aria-label="Name of the node"
      // biome-ignore lint/a11y/noAutofocus: it appears only when the user asks to type
      autoFocus
      spellCheck={false}
      defaultValue={name}
      onFocus={(event) => event.target.select()}
      onKeyDown={({ key, currentTarget, nativeEvent }) => {
        if (nativeEvent.isComposing) return;
        if (key === "Escape" || (key === "Enter" && onName(currentTarget.value))) close(true);
      }}
      onBlur={(event) => {
        if (closed.current) return;
        onName(event.target.value);
        close(false);
      }}
    />
  );
}

const LEGEND = [
  {
    flag: "on_trunk",
    title: "trunk",
    mark: <path d="M1 7h16" stroke="var(--ink)" strokeWidth={2.8} />,
  },
  {
    flag: "cut_off",
    title: "cut-off node",
    mark: <path className="tree-cut" d="M5 1l3 12M10 1l3 12" />,
  },
  {
    flag: "breaking_point",
    title: "breaking point",
    mark: <rect className="tree-break" x={1} y={1} width={16} height={12} rx={3} />,
  },
] as const;

function Legend({ preview }: { preview: Preview }) {
  const nodes = walk(preview.root).map(([, node]) => node);
  return (
    <div className="legend">
      {LEGEND.filter(({ flag }) => nodes.some((node) => node[flag])).map(({ title, mark }) => (
        <span key={title}>
          <svg width={18} height={14} aria-hidden="true">
            {mark}
          </svg>
          {title}
        </span>
      ))}
    </div>
  );
}
