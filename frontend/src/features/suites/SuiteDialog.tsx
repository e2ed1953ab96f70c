import { FileInput, Group, NumberInput, Textarea, TextInput } from "@mantine/core";
import { useState } from "react";
import { useNavigate } from "react-router";
import { api, unwrap } from "@/api/client";
import { usePaths } from "@/app/workspace";
import { FormDialog } from "@/ui/FormDialog";
import { SUITES, useSuiteEdit } from "./api";

interface SuiteDialogProps {
  /** The suite to change; without it a new one is typed or imported. */
  suite?: { id: number; name: string; text: string; seconds: number };
  onClose: () => void;
}

function upload(grammar: number, name: string, file: File) {
  const form = new FormData();
  form.set("name", name);
  form.set("file", file);
  return api.POST(`${SUITES}/imports/`, { params: { path: { grammar } }, body: form as never });
}

export function SuiteDialog({ suite, onClose }: SuiteDialogProps) {
  const paths = usePaths();
  const navigate = useNavigate();
  const [name, setName] = useState(suite?.name ?? "");
  const [text, setText] = useState(suite?.text ?? "");
  const [file, setFile] = useState<File | null>(null);
  const [seconds, setSeconds] = useState<number | string>(suite?.seconds ?? "");
  const save = useSuiteEdit(
    (grammar) => {
      if (file) return unwrap(upload(grammar, name, file));
      const body = { name, text, seconds: Number(seconds) || null };
      return unwrap(
        suite
          ? api.PUT(`${SUITES}/{id}/`, { params: { path: { grammar, id: suite.id } }, body })
          : api.POST(`${SUITES}/`, { params: { path: { grammar } }, body }),
      );
    },
    { quiet: true },
  );

  return (
    <FormDialog
      title={suite ? "Edit the suite" : "New suite"}
      action={suite ? "Save" : "Add"}
      size="lg"
      disabled={!name.trim()}
      onSubmit={async () => {
        const { id } = await save.mutateAsync();
        await navigate(paths.page("suites", { suite: id, tab: "sentences" }));
      }}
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
        {suite && (
          <NumberInput
            w={130}
            label="Seconds a sentence"
            min={1}
            max={600}
            hideControls
            value={seconds}
            onChange={setSeconds}
          />
        )}
      </Group>
      {!suite && (
        <FileInput
          label="Import a file"
          description="Plain text, CSV, or an [incr tsdb()] skeleton as a zip or tar"
          clearable
          clearButtonProps={{ "aria-label": "Import no file" }}
          value={file}
          onChange={(chosen) => {
            setFile(chosen);
            if (chosen && !name) setName(chosen.name.replace(/(\.\w+){1,2}$/, ""));
          }}
        />
      )}
      {!file && (
        <Textarea
          label="Sentences"
          description="One a line, with * before one that should not parse. Comments (# or ;) are not kept."
          rows={16}
          spellCheck={false}
          value={text}
          onChange={({ target }) => setText(target.value)}
        />
      )}
    </FormDialog>
  );
}
