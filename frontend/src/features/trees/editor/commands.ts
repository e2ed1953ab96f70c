/** What can be done to the selected node: one list for the keys, the toolbar and the help. */
import {
  ArrowDownFromLine,
  ArrowLeftFromLine,
  ArrowRightFromLine,
  ArrowUpFromLine,
  type LucideIcon,
  Trash2,
} from "lucide-react";
import type { KeyboardEvent } from "react";
import type { NodeKind } from "@/api/types";
import { KINDS } from "@/drawing/elementary";
import type { DropPlace } from "@/drawing/useNodeDrag";
import { MOD } from "@/ui/format";
import { notify } from "@/ui/notify";
import * as edit from "../model/operations";

export interface Command {
  title: string;
  /** As `chord` writes them. */
  keys: string;
  group: "Add" | "Move and delete" | "Copy" | "Kind";
  operation: edit.Operation;
  /** Commands with an icon are in the toolbar. */
  icon?: LucideIcon;
  /** It makes a node, whose name is asked for next. */
  creates?: boolean;
}

// In storage, so that a subtree can be pasted in another tab or another grammar.
const CLIPBOARD = "rental.clipboard";

const copy: edit.Operation = (at) => {
  localStorage.setItem(CLIPBOARD, JSON.stringify(edit.clip(at)));
  notify("Subtree copied, with the equations within it.");
  return at;
};

const paste =
  (place: DropPlace): edit.Operation =>
  (at) => {
    const stored = localStorage.getItem(CLIPBOARD);
    if (!stored) throw new edit.Refusal("Copy a subtree first.");
    return edit.paste(JSON.parse(stored), place)(at);
  };

type Row = [title: string, keys: string, operation: edit.Operation, icon?: LucideIcon];

const group = (name: Command["group"], rows: Row[]): Command[] =>
  rows.map(([title, keys, operation, icon]) => ({
    title,
    keys,
    operation,
    icon,
    group: name,
    creates: name === "Add",
  }));

const KIND_KEYS: [NodeKind, string][] = [
  ["anchor", "A"],
  ["substitution", "S"],
  ["foot", "F"],
  ["word", "T"],
  ["empty", "E"],
  ["inner", "I"],
];

export const COMMANDS: Command[] = [
  ...group("Add", [
    ["Add a daughter", "D", edit.add("into"), ArrowDownFromLine],
    ["Add a sister on the left", "L", edit.add("before"), ArrowLeftFromLine],
    ["Add a sister on the right", "R", edit.add("after"), ArrowRightFromLine],
    ["Wrap in a new mother", "W", edit.wrap, ArrowUpFromLine],
  ]),
  ...group("Move and delete", [
    ["Move left", "Shift+←", edit.nudge("left")],
    ["Move right", "Shift+→", edit.nudge("right")],
    ["Move out of the mother", "Shift+↑", edit.nudge("up")],
    ["Move into a sister", "Shift+↓", edit.nudge("down")],
    ["Delete, keeping the daughters", "U", edit.unwrapNode],
    ["Delete the subtree", "Delete", edit.remove, Trash2],
  ]),
  ...group("Copy", [
    ["Copy the subtree", `${MOD}+C`, copy],
    ["Cut the subtree", `${MOD}+X`, (at) => edit.remove(copy(at))],
    ["Paste as last daughter", `${MOD}+V`, paste("into")],
    ["Paste as right sister", `${MOD}+Shift+V`, paste("after")],
  ]),
  ...group("Kind", [
    ...KIND_KEYS.map(
      ([kind, keys]): Row => [`Make ${KINDS[kind].title}`, keys, edit.setKind(kind)],
    ),
    ["Forbid or allow adjunction (NA)", "N", edit.toggleAdjunction],
  ]),
];

const KEY_NAMES: Record<string, string> = {
  ArrowLeft: "←",
  ArrowRight: "→",
  ArrowUp: "↑",
  ArrowDown: "↓",
  Backspace: "Delete",
};

/** A key press as it is written in the help: `D`, `Shift+←`, `Ctrl+S`. */
export function chord(event: KeyboardEvent | globalThis.KeyboardEvent): string {
  const { key = "" } = event;
  const sign = /^[^\p{L}]$/u.test(key);
  const name = KEY_NAMES[key] ?? (key.length === 1 ? key.toUpperCase() : key);
  const held = [
    (event.ctrlKey || event.metaKey) && MOD,
    event.altKey && "Alt",
    event.shiftKey && !sign && "Shift",
  ];
  return [...held, name].filter(Boolean).join("+");
}
