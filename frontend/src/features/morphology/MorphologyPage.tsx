import { TextInput } from "@mantine/core";
import { WholeWord } from "lucide-react";
import { Link } from "react-router";
import type { Schemas } from "@/api/types";
import { usePaths } from "@/app/workspace";
import { PlaceLink, WordLink } from "@/features/problems/PlaceLink";
import { bound, LineList, NamesField, useMorphologicalFeatures } from "@/features/rows/fields";
import { Related } from "@/features/rows/Related";
import type { FieldsProps } from "@/features/rows/RowForm";
import type { Content } from "@/features/rows/routes";
import { type Table, TablePage } from "@/features/rows/TablePage";
import "./morphology.css";

type Row = Schemas["FormRow"];

function FormFields(fields: FieldsProps<Content<Row>>) {
  const { value: word, change, readOnly } = fields;
  const offered = useMorphologicalFeatures();
  const last = word.analyses.at(-1);
  return (
    <>
      <TextInput
        label="Form"
        description="As it stands in a sentence"
        required
        withAsterisk={false}
        autoFocus={!word.form}
        {...bound(fields, "form")}
      />
      <LineList
        legend="Analyses"
        hint="A lemma, its part of speech, and @ templates without the @"
        noun="analysis"
        least={1}
        readOnly={readOnly}
        lines={word.analyses}
        blank={{
          lemma: last?.lemma ?? "",
          part_of_speech: last?.part_of_speech ?? "",
          features: [],
        }}
        onChange={(analyses) => change({ analyses })}
      >
        {(value, change, number) => (
          <div className="analysis-fields">
            <TextInput
              required
              aria-label={`Lemma ${number}`}
              placeholder="Lemma"
              {...bound({ value, change, readOnly }, "lemma")}
            />
            <TextInput
              required
              aria-label={`Part of speech ${number}`}
              placeholder="Part of speech"
              {...bound({ value, change, readOnly }, "part_of_speech")}
            />
            <NamesField
              aria-label={`Features ${number}`}
              placeholder={value.features.length ? "" : "Features"}
              splitChars={[" ", ","]}
              readOnly={readOnly}
              offered={offered}
              value={value.features}
              onChange={(names) =>
                change({ features: names.map((name) => name.replace(/^@/, "")) })
              }
            />
          </div>
        )}
      </LineList>
    </>
  );
}

function FormLinks({ row }: { row: Row }) {
  const paths = usePaths();
  const defined = new Set(useMorphologicalFeatures().map((name) => name.toLowerCase()));
  const lemmas = [...new Set(row.analyses.map(({ lemma }) => lemma))];
  const features = [...new Set(row.analyses.flatMap(({ features }) => features))];
  const byLemma = (page: string, key: string) =>
    lemmas.map((lemma) => (
      <Link key={lemma} className="quiet-link print" to={paths.page(page, { [key]: lemma })}>
        {lemma}
      </Link>
    ));
  return (
    <Related
      links={{
        "Look up": [<WordLink key="form" word={row.form} />],
        "Entries of": byLemma("lexicon", "q"),
        "All forms of": byLemma("morphology", "lemma"),
        Templates: features
          .filter((name) => defined.has(name.toLowerCase()))
          .map((name) => <PlaceLink key={name} place={{ kind: "template", name: `@${name}` }} />),
      }}
    />
  );
}

const forms: Table<"forms"> = {
  route: "forms",
  title: "Morphology",
  icon: WholeWord,
  nouns: ["form", "forms"],
  about:
    "A word form lists its analyses. The lemma of each finds entries in the lexicon, and its features go on the anchor.",
  filters: { lemma: "Lemma", part_of_speech: "Part of speech", template: "@Template" },
  name: { title: "Form", width: "24%", face: "print", of: (word) => word.form },
  columns: [
    {
      title: "Analyses",
      cell: ({ analyses }) =>
        [...analyses.entries()].map(([key, { lemma, part_of_speech, features }]) => (
          <span key={key} className="analysis">
            <i className="print">{lemma}</i> {part_of_speech}{" "}
            <code className="muted">{features.join(" ")}</code>{" "}
          </span>
        )),
    },
  ],
  blank: (form) => ({ form, analyses: [{ lemma: form, part_of_speech: "", features: [] }] }),
  Fields: FormFields,
  Related: FormLinks,
};

export default function MorphologyPage() {
  return <TablePage table={forms} />;
}
