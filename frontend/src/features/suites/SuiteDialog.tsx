import { Button, FileButton, Group, NumberInput, Textarea, TextInput } from "@mantine/core";
import { useQueryClient } from "@tanstack/react-query";
import { useState } from "react";
import { api, unwrap } from "@/api/client";
import { useAt } from "@/api/queries";
import { useUrlState } from "@/app/workspace";
import { FormDialog } from "@/ui/FormDialog";
import { notifyError } from "@/ui/notify";

interface SuiteDialogProps {
  /** The suite to change; without it a new one is added. */
  suite?: { id: number; name: string; text: string; seconds: number };
  onClose: () => void;
}

/** Text as editors save it: UTF-16 with its mark, UTF-8, or else the Windows code page. */
function decode(bytes: Uint8Array): string {
  const marked = { "255,254": "utf-16le", "254,255": "utf-16be" }[bytes.slice(0, 2).join()];
  try {
    return new TextDecoder(marked ?? "utf-8", { fatal: true }).decode(bytes);
  } catch {
    return new TextDecoder("windows-1252").decode(bytes);
  }
}

export function SuiteDialog({ suite, onClose }: SuiteDialogProps) {
  const { grammar } = useAt();
  const client = useQueryClient();
  const [, open] = useUrlState("suite");
  const [name, setName] = useState(suite?.name ?? "");
  const [text, setText] = useState(suite?.text ?? "");
  const [seconds, setSeconds] = useState<number | string>(suite?.seconds ?? 30);

  async function read(file: File) {
    setText(decode(new Uint8Array(await file.arrayBuffer())));
    if (!name) setName(file.name.replace(/\.\w+$/, ""));
  }

  async function save() {
    const body = { name: name.trim(), text, seconds: Number(seconds) };
    const { id } = await unwrap(
      suite
        ? api.PUT("/api/v1/grammars/{grammar}/suites/{id}/", {
            params: { path: { grammar, id: suite.id } },
            body,
          })
        : api.POST("/api/v1/grammars/{grammar}/suites/", { params: { path: { grammar } }, body }),
    );
    await client.invalidateQueries({ queryKey: ["suites", grammar] });
    open(`${id}`);
  }

  return (
    <FormDialog
      title={suite ? "Edit the suite" : "New suite"}
      action={suite ? "Save" : "Add"}
      size="lg"
      disabled={!name.trim()}
      onSubmit={save}
      onClose={onClose}
    >
      <Group align="end" gap="xs">
        <TextInput
          flex={1}
          label="Name"
          data-autofocus
          value={name}
          onChange={({ target }) => setName(target.value)}
        />
        <NumberInput
          w={130}
          label="Seconds a sentence"
          min={1}
          max={600}
          hideControls
          value={seconds}
          onChange={setSeconds}
        />
        <FileButton onChange={(file) => file && read(file).catch(notifyError)}>
          {(props) => (
            <Button variant="default" {...props}>
              Read a file…
            </Button>
          )}
        </FileButton>
      </Group>
      <Textarea
        label="Sentences"
        description="One a line, with * before one that should not parse. Comments (# or ;) are not kept."
        rows={16}
        spellCheck={false}
        value={text}
        onChange={({ target }) => setText(target.value)}
      />
    </FormDialog>
  );
}
