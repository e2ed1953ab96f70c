import { Button, Checkbox, TextInput, Tooltip } from "@mantine/core";
import { useEffect, useState } from "react";
import { directionOf } from "@/ui/direction";
import type { Question } from "./request";

export function SentenceForm(props: { question: Question; onAsk: (question: Question) => void }) {
  const { sentence, tokenized, axiom } = props.question;
  const [typed, setTyped] = useState(props.question);
  useEffect(() => setTyped({ sentence, tokenized, axiom }), [sentence, tokenized, axiom]);
  return (
    <form
      className="pane-bar sentence-form"
      onSubmit={(event) => {
        event.preventDefault();
        props.onAsk({
          ...typed,
          sentence: typed.sentence.trim(),
          axiom: typed.axiom?.trim() || null,
        });
      }}
    >
      <h1 className="view-title">Parse</h1>
      <TextInput
        className="sentence-field"
        aria-label="Sentence"
        placeholder="A sentence"
        size="sm"
        dir={directionOf(typed.sentence)}
        autoFocus={!sentence}
        autoComplete="off"
        spellCheck={false}
        value={typed.sentence}
        onChange={({ target }) => setTyped({ ...typed, sentence: target.value })}
      />
      <Button type="submit" disabled={!typed.sentence.trim()}>
        Parse
      </Button>
      <Tooltip label="Parse as a phrase of this category, such as NP">
        <TextInput
          aria-label="Axiom"
          placeholder="Axiom"
          w={68}
          spellCheck={false}
          value={typed.axiom ?? ""}
          onChange={({ target }) => setTyped({ ...typed, axiom: target.value })}
        />
      </Tooltip>
      <Tooltip label="Split at spaces only, and change no capital" refProp="rootRef">
        <Checkbox
          label="Tokenized"
          checked={typed.tokenized}
          onChange={({ target }) => setTyped({ ...typed, tokenized: target.checked })}
        />
      </Tooltip>
    </form>
  );
}
