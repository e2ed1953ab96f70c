import { BookA } from "lucide-react";
import { Route, Routes } from "react-router";
import type { Schemas } from "@/api/types";
import { printName } from "@/drawing/names";
import { PlaceLink, WordLink } from "@/features/problems/PlaceLink";
import { Related } from "@/features/rows/Related";
import { type Table, TablePage } from "@/features/rows/TablePage";
import { EntryFields } from "./EntryFields";
import { LookUp } from "./LookUp";

const ANY_LEMMA = "%s";
const TABS = {
  lexicon: "Entries",
  "lexicon/defaults": "Defaults",
  "lexicon/word": "Look up a word",
};

function EntryLinks({ row }: { row: Schemas["EntryRow"] }) {
  const words = new Set([row.index, ...row.slots.map((slot) => slot.word)]);
  const links = (kind: "family" | "tree" | "template", names: string[]) =>
    names.map((name) => <PlaceLink key={name} place={{ kind, name }} />);
  return (
    <Related
      links={{
        "Look up": [...words]
          .filter((word) => word && word !== ANY_LEMMA)
          .map((word) => <WordLink key={word} word={word} />),
        Open: [
          ...links("family", row.families),
          ...links("tree", row.trees),
          ...links("template", row.templates),
        ],
      }}
    />
  );
}

const entries: Table<"entries"> = {
  route: "entries",
  title: "Lexicon",
  tabs: TABS,
  icon: BookA,
  nouns: ["entry", "entries"],
  about:
    "An entry puts words on the anchors of trees, or of whole families, and adds features to them.",
  filters: { category: "Category", family: "Family", tree: "Tree", template: "Template" },
  name: { title: "Word", width: "21%", face: "print", of: (entry) => entry.index },
  columns: [
    {
      title: "Slots",
      width: "24%",
      cell: ({ slots }) =>
        [...slots.entries()].map(([key, { node, word }]) => (
          <span key={key} className="slot">
            <span className="muted">{node}</span> <i className="print">{word || "ε"}</i>{" "}
          </span>
        )),
    },
    {
      title: "Families and trees",
      cell: ({ families, trees }) => (
        <span className="print">{[...families, ...trees.map(printName)].join(", ")}</span>
      ),
    },
    {
      title: "Templates",
      width: "24%",
      cell: ({ templates }) => <code className="muted">{templates.join(" ")}</code>,
    },
  ],
  blank: (word) => ({
    index: word,
    slots: [{ node: "", word }],
    trees: [],
    families: [],
    templates: [],
    comment: "",
  }),
  Fields: EntryFields,
  Related: EntryLinks,
};

const defaults: Table<"defaults"> = {
  ...entries,
  route: "defaults",
  nouns: ["default", "defaults"],
  about: `A word with no entry takes the defaults of its category. In them ${ANY_LEMMA} stands for its lemma.`,
  blank: () => entries.blank(ANY_LEMMA),
};

export default function LexiconPage() {
  return (
    <Routes>
      <Route path="word" element={<LookUp tabs={TABS} />} />
      <Route path="defaults" element={<TablePage key="defaults" table={defaults} />} />
      <Route path="*" element={<TablePage key="entries" table={entries} />} />
    </Routes>
  );
}
