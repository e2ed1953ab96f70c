import { NativeSelect, Radio, Stack, Textarea } from "@mantine/core";
import { useState } from "react";
import type { Schemas } from "@/api/types";
import { useSuites } from "@/features/suites/api";
import { FormDialog } from "@/ui/FormDialog";

type Format = NonNullable<Schemas["ExportInput"]["format"]> | "converted";
export type Export = Omit<Schemas["ExportInput"], "format"> & { format: Format };

const FORMATS: Record<Format, [label: string, description: string]> = {
  native: ["RenTAL's text format", "Holds everything. For git, and for the command line."],
  xmg: ["XMG XML", "Grammar, lemma and morph files, for TuLiPA."],
  xtag: ["The XTAG layout", "A .gram file with its trees, lexicon and morphology."],
  converted: ["HPSG as JSON", "With exactly the same derivations. For rental parse."],
  tdl: ["HPSG in TDL", "With exactly the same derivations. For ACE, PET and the LKB."],
  standard: [
    "Standard HPSG",
    "With valence lists and the textbook's schemata. Derivations can differ.",
  ],
};
const HPSG: Format[] = ["converted", "tdl", "standard"];
const TYPED = "typed";

export function ExportDialog(props: { onExport: (body: Export) => void; onClose: () => void }) {
  const [format, setFormat] = useState<Format>("xmg");
  const [vocabulary, setVocabulary] = useState("");
  const [sentences, setSentences] = useState("");
  const suites = useSuites().data ?? [];
  const hasLexicon = format === "tdl";
  const isTyped = hasLexicon && vocabulary === TYPED;
  const words = isTyped ? { sentences } : { suite: (hasLexicon && Number(vocabulary)) || null };
  return (
    <FormDialog
      title="Export to another format"
      action="Download"
      size="lg"
      disabled={isTyped && !sentences.trim()}
      onSubmit={async () => props.onExport({ format, ...words })}
      onClose={props.onClose}
    >
      <Radio.Group aria-label="Format" value={format} onChange={(to) => setFormat(to as Format)}>
        <Stack gap="xs">
          {Object.entries(FORMATS).map(([value, [label, description]]) => (
            <Radio key={value} value={value} label={label} description={description} />
          ))}
        </Stack>
      </Radio.Group>
      {HPSG.includes(format) && (
        <span className="muted">
          An HPSG holds the syntax alone: no semantics, frames or comments.
        </span>
      )}
      {hasLexicon && (
        <NativeSelect
          label="Lexicon"
          description="That of a large grammar may be more than these parsers load."
          data={[
            { value: "", label: "Every word" },
            ...suites.map(({ id, name }) => ({ value: `${id}`, label: `The words of ${name}` })),
            { value: TYPED, label: "The words of sentences that I type" },
          ]}
          value={vocabulary}
          onChange={({ target }) => setVocabulary(target.value)}
        />
      )}
      {isTyped && (
        <Textarea
          label="Sentences"
          rows={6}
          spellCheck={false}
          value={sentences}
          onChange={({ target }) => setSentences(target.value)}
        />
      )}
    </FormDialog>
  );
}
