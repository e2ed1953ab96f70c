import { Kbd, Modal } from "@mantine/core";
import { MOD } from "@/ui/format";
import { COMMANDS } from "./commands";

const rows = (group: string, titles: Record<string, string>) =>
  Object.entries(titles).map(([keys, title]) => ({ group, keys, title }));

const ALL = [
  ...rows("Anywhere", {
    [`${MOD}+S`]: "Save",
    [`${MOD}+Z`]: "Undo",
    [`${MOD}+Shift+Z`]: "Redo",
    "/": "Find a tree",
    "?": "Show these keys",
  }),
  ...rows("In the drawing", {
    "← ↑ → ↓": "Select a node",
    Enter: "Name the node",
    "=": "Go to the equations",
  }),
  ...COMMANDS,
  ...rows("While naming a node", {
    NP_0: "Label and subscript",
    "NP! V<> VP*": "Substitution, anchor, foot",
    '"by"': "Fixed word",
  }),
  ...rows("In the equations", {
    "Ctrl+Space": "Complete",
    [`${MOD}+/`]: "Comment out",
    Escape: "Go to the drawing",
  }),
];

export function Shortcuts({ onClose }: { onClose: () => void }) {
  return (
    <Modal opened title="Keys of the tree editor" size={900} onClose={onClose}>
      <div className="shortcuts">
        {[...new Set(ALL.map((each) => each.group))].map((group) => (
          <section key={group}>
            <h3 className="pane-title">{group}</h3>
            <dl>
              {ALL.filter((each) => each.group === group).map(({ keys, title }) => (
                <div key={keys}>
                  <dt>{title}</dt>
                  <dd>
                    <Kbd size="xs">{keys}</Kbd>
                  </dd>
                </div>
              ))}
            </dl>
          </section>
        ))}
      </div>
    </Modal>
  );
}
