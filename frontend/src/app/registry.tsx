/** The one place where features join the shell. */
import {
  BookA,
  Brackets,
  GitCompareArrows,
  GitPullRequest,
  Layers,
  ListChecks,
  type LucideIcon,
  Network,
  Replace,
  Search,
  SlidersHorizontal,
  TextCursorInput,
  TriangleAlert,
  Users,
  WholeWord,
} from "lucide-react";
import { type ComponentType, lazy, type RefObject } from "react";
import type { Avm } from "@/api/types";
import type { FigureNode } from "@/drawing/figure";
import { ExportMenu } from "@/features/export/ExportMenu";
import { ProblemsPanel } from "@/features/problems/ProblemsPanel";
import { Palette } from "@/features/search/Palette";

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
    path: "lexicon",
    title: "Lexicon",
    icon: BookA,
    Component: lazy(() => import("@/features/lexicon/LexiconPage")),
  },
  {
    path: "morphology",
    title: "Morphology",
    icon: WholeWord,
    Component: lazy(() => import("@/features/morphology/MorphologyPage")),
  },
  {
    path: "templates",
    title: "Templates",
    icon: Brackets,
    Component: lazy(() => import("@/features/templates/TemplatesPage")),
  },
  {
    path: "settings",
    title: "Settings",
    icon: SlidersHorizontal,
    Component: lazy(() => import("@/features/settings/SettingsPage")),
  },
  {
    path: "parse",
    title: "Parse",
    icon: TextCursorInput,
    Component: lazy(() => import("@/features/parse/ParsePage")),
  },
  {
    path: "suites",
    title: "Suites",
    icon: ListChecks,
    Component: lazy(() => import("@/features/suites/SuitesPage")),
  },
  {
    path: "search",
    title: "Search",
    icon: Search,
    Component: lazy(() => import("@/features/search/SearchPage")),
  },
  {
    path: "problems",
    title: "Problems",
    icon: TriangleAlert,
    Component: lazy(() => import("@/features/problems/ProblemsPage")),
  },
  {
    path: "hpsg",
    title: "HPSG",
    icon: Layers,
    Component: lazy(() => import("@/features/hpsg/HpsgPage")),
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
  {
    path: "reviews",
    title: "Reviews",
    icon: GitPullRequest,
    Component: lazy(() => import("@/features/reviews/ReviewsPage")),
  },
  {
    path: "team",
    title: "Team",
    icon: Users,
    Component: lazy(() => import("@/features/team/TeamPage")),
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

export const slots: Slots = { Palette, ProblemsPanel, ExportMenu };
