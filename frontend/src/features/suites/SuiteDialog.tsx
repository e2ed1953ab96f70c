import { FileInput, Group, NumberInput, Textarea, TextInput } from "@mantine/core";
import { notifications } from "@mantine/notifications";
import { useState } from "react";
import { useNavigate } from "react-router";
import { api, unwrap } from "@/api/client";
import { usePaths } from "@/app/workspace";
import { EncodingField } from "@/features/grammars/EncodingField";
import { FormDialog } from "@/ui/FormDialog";
import { Notes } from "@/ui/Notes";
import { SUITES, useSuiteEdit } from "./api";

interface SuiteDialogProps {
  /** The suite to change; without it a new one is typed or imported. */
  suite?: { id: number; name: string; text: string; seconds: number };
  onClose: () => void;
}

async function upload(grammar: number, name: string, file: File, encoding: string) {
  const body = new FormData();
  body.set("name", name);
  body.set("encoding", encoding.trim());
  body.set("file", file);
  const params = { path: { grammar } };
  const suite = await unwrap(api.POST(`${SUITES}/imports/`, { params, body: body as never }));
  if (suite.notes.length > 0) {
    const message = <Notes title="How the suite was read" notes={suite.notes} />;
    notifications.show({ message, color: "transparent", autoClose: false, role: "status" });
  }
  return suite;
}

export function SuiteDialog({ suite, onClose }: SuiteDialogProps) {
  const paths = usePaths();
  const navigate = useNavigate();
  const [name, setName] = useState(suite?.name ?? "");
  const [text, setText] = useState(suite?.text ?? "");
  const [file, setFile] = useState<File | null>(null);
  const [encoding, setEncoding] = useState("");
  const [seconds, setSeconds] = useState<number | string>(suite?.seconds ?? "");
  const save = useSuiteEdit(
    (grammar): Promise<{ id: number }> => {
      if (file) return upload(grammar, name, file, encoding);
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
          placeholder="Choose a file…"
          clearable
          clearButtonProps={{ "aria-label": "Import no file" }}
          value={file}
          onChange={(chosen) => {
            setFile(chosen);
            if (chosen && !name) setName(chosen.name.replace(/(\.\w+){1,2}$/, ""));
          }}
        />
      )}
      {file && <EncodingField value={encoding} onChange={setEncoding} />}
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
