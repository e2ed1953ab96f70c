/** The one place where features join the shell. */
import { GitCompareArrows, type LucideIcon, Network, Replace } from "lucide-react";
import { type ComponentType, lazy, type RefObject } from "react";
import type { Avm } from "@/api/types";
import type { FigureNode } from "@/drawing/figure";

export interface Page {
  /** It is served at `/g/:grammar/:ref/<path>/*`, and may hold routes of its own. */
  path: string;
  title: string;
  icon: LucideIcon;
  Component: ComponentType;
}

/** In the order of the navigation. */
export const pages: Page[] = [
  {
    path: "trees",
    title: "Trees",
    icon: Network,
    Component: lazy(() => import("@/features/trees/TreesPage")),
  },
  {
    path: "convert",
    title: "Convert",
    icon: Replace,
    Component: lazy(() => import("@/features/conversion/ConversionPage")),
  },
  {
    path: "changes",
    title: "Changes",
    icon: GitCompareArrows,
    Component: lazy(() => import("@/features/changes/ChangesPage")),
  },
];

export interface ExportMenuProps {
  /** What the file is called, without an extension. */
  name: string;
  subject: { tree: FigureNode } | { avm: Avm };
  /** The drawing's `svg`, or the matrix's `figure`, as it stands on the page. */
  element: RefObject<Element | null>;
}

interface Slots {
  /** In the middle of the top bar. */
  Palette?: ComponentType;
  /** Below the tree editor and the gallery. It sets its own height. */
  ProblemsPanel?: ComponentType;
  /** Beside the zoom buttons of a drawing, and in the heading of an entry. */
  ExportMenu?: ComponentType<ExportMenuProps>;
}

export const slots: Slots = {};
