/** The state of one tree's editor, with a single undo history for drawing, equations and text. */
import type { Tree } from "@/api/types";
import { nodeAt, ROOT, routeOf, same } from "../model/nodes";
import type { Unsaved, Work } from "../unsaved";

type Saved = Unsaved["base"];

interface Step {
  work: Work;
  selected: string;
}

export interface Session extends Step {
  base: Saved;
  past: Step[];
  future: Step[];
  /** Edits of one run are undone together. */
  run?: { name: string; time: number };
}

export type Action =
  | { type: "select"; selected: string }
  | { type: "edit"; work: Work; selected?: string; run?: Session["run"]; amend?: boolean }
  | { type: "read"; text: string; tree: Tree }
  | { type: "undo" | "redo" }
  /** `sent` was saved, and the server made `base` of it. */
  | { type: "saved"; base: Saved; sent: Work }
  /** Go on from another saved version. */
  | { type: "rebase"; base: Saved; work: Work }
  /** The server has a version that this editor did not save. */
  | { type: "arrived"; base: Saved };

const RUN_MS = 1000;
const MOST_STEPS = 500;

export const isDirty = ({ work, base }: Unsaved) =>
  Boolean(work.unread) || !same(work.tree, base.tree);

export function startSession(base: Saved, unsaved: Unsaved | null): Session {
  const fresh = { base, work: { tree: base.tree }, selected: ROOT, past: [], future: [] };
  if (!unsaved || !isDirty({ base, work: unsaved.work })) return fresh;
  const past = [{ work: { tree: unsaved.base.tree }, selected: ROOT }];
  return reduce({ ...fresh, ...unsaved, past }, { type: "arrived", base });
}

export function reduce(session: Session, action: Action): Session {
  const next = act(session, action);
  const exists = nodeAt(next.work.tree.root, routeOf(next.selected));
  return exists ? next : { ...next, selected: ROOT };
}

function act(session: Session, action: Action): Session {
  const { work, selected, past, future } = session;
  const now = { work, selected };
  switch (action.type) {
    case "select":
      return { ...session, selected: action.selected };
    case "edit": {
      const { run } = action;
      const goesOn = run && run.name === session.run?.name && run.time - session.run.time < RUN_MS;
      return {
        ...session,
        work: action.work,
        selected: action.selected ?? selected,
        past: goesOn || action.amend ? past : [...past.slice(-MOST_STEPS), now],
        future: [],
        run,
      };
    }
    case "read":
      if (action.text !== work.text) return session;
      return { ...session, work: { tree: action.tree, text: action.text } };
    case "undo":
      if (past.length === 0) return session;
      return {
        ...session,
        ...past.at(-1),
        past: past.slice(0, -1),
        future: [now, ...future],
        run: undefined,
      };
    case "redo":
      if (future.length === 0) return session;
      return {
        ...session,
        ...future[0],
        past: [...past, now],
        future: future.slice(1),
        run: undefined,
      };
    case "saved": {
      const typedOn = work !== action.sent && !(work.text && work.text === action.sent.text);
      const kept = typedOn ? work : { tree: action.base.tree, text: work.text };
      return { ...session, base: action.base, work: kept, run: undefined };
    }
    case "rebase":
      return { ...act(session, { type: "edit", work: action.work }), base: action.base };
    case "arrived":
      return arrive(session, action.base);
  }
}

function arrive(session: Session, base: Saved): Session {
  if (base.etag === session.base.etag) return session;
  const { work } = session;
  if (!isDirty({ base, work })) return { ...session, base };
  if (!isDirty(session))
    return { ...session, base, work: { tree: base.tree }, past: [], future: [] };
  // Renaming or moving a tree is no conflict. Anything else is found when it is saved.
  const { name } = base.tree;
  if (work.unread || !same({ ...session.base.tree, name }, base.tree)) return session;
  const named = (step: Step) => ({ ...step, work: { tree: { ...step.work.tree, name } } });
  const [past, future] = [session.past.map(named), session.future.map(named)];
  return { ...session, base, work: named(session).work, past, future };
}
