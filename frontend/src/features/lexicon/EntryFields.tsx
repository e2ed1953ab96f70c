import { Button, TextInput } from "@mantine/core";
import { useOutline, useVocabulary } from "@/api/queries";
import type { Schemas } from "@/api/types";
import { nodeName, printName, storedName } from "@/drawing/names";
import { preorder } from "@/features/parse/figures";
import { bound, CommentField, LineList, NamesField } from "@/features/rows/fields";
import type { FieldsProps } from "@/features/rows/RowForm";
import type { Content } from "@/features/rows/routes";
import { useTreeNamed } from "@/features/search/trees";

export type Entry = Content<Schemas["EntryRow"]>;

export function EntryFields(fields: FieldsProps<Entry>) {
  const { value: entry, change, readOnly } = fields;
  const { families = [], trees = [] } = useOutline().data ?? {};
  const templates = useVocabulary().data?.templates ?? [];

  const family = families.find(({ name }) => name === entry.families[0]);
  const model = entry.trees[0] ?? trees.find((tree) => tree.family === family?.id)?.name;
  const unnamed = entry.slots.every((slot) => !slot.node);
  const drawing = useTreeNamed(unnamed ? model : undefined).data?.drawing;
  const anchors = (drawing ? preorder(drawing) : [])
    .filter(({ kind }) => kind === "anchor")
    .map(nodeName);

  function setIndex(index: string) {
    const own = entry.slots.findIndex((slot) => slot.word === entry.index);
    const slots = entry.slots.map((slot, at) => (at === own ? { ...slot, word: index } : slot));
    change({ index, slots });
  }

  return (
    <>
      <TextInput
        label="Word"
        description="The lemma under which the entry is found"
        required
        withAsterisk={false}
        autoFocus={!entry.index}
        {...bound(fields, "index")}
        onChange={({ target }) => setIndex(target.value)}
      />
      <NamesField
        label="Families"
        readOnly={readOnly}
        offered={families.map(({ name }) => name)}
        value={entry.families}
        onChange={(families) => change({ families })}
      />
      <NamesField
        label="Trees"
        readOnly={readOnly}
        offered={trees.map(({ name }) => name)}
        value={entry.trees}
        onChange={(names) => change({ trees: names.map(storedName) })}
      />
      <LineList
        legend="Slots"
        hint="Each anchor of the trees, and the word that goes on it"
        noun="slot"
        least={1}
        readOnly={readOnly}
        lines={entry.slots}
        blank={{ node: "", word: "" }}
        onChange={(slots) => change({ slots })}
      >
        {(value, change, number) => (
          <>
            <TextInput
              w={90}
              required
              aria-label={`Anchor ${number}`}
              placeholder="Anchor"
              {...bound({ value, change, readOnly }, "node")}
            />
            <TextInput
              flex={1}
              aria-label={`Word on anchor ${number}`}
              placeholder="No word"
              {...bound({ value, change, readOnly }, "word")}
            />
          </>
        )}
      </LineList>
      {anchors.length > 0 && (
        <Button
          variant="light"
          onClick={() =>
            change({
              slots: anchors.map((node, at) => ({ node, word: entry.slots[at]?.word ?? "" })),
            })
          }
        >
          Use the anchors of {printName(model ?? "")}: {anchors.join(" ")}
        </Button>
      )}
      <NamesField
        label="Feature templates"
        readOnly={readOnly}
        splitChars={[" ", ","]}
        offered={templates}
        value={entry.templates}
        onChange={(templates) => change({ templates })}
      />
      <CommentField {...fields} />
    </>
  );
}
