import { Button, Group } from "@mantine/core";
import { useHotkeys } from "@mantine/hooks";
import { Undo2 } from "lucide-react";
import { type ReactNode, useRef } from "react";
import { refusal } from "@/api/client";
import { type At, useEdit } from "@/api/queries";
import { useOverview } from "@/app/workspace";
import type { Mark } from "@/editor/CodeEditor";
import { MOD } from "@/ui/format";
import { IconButton } from "@/ui/IconButton";
import { InlineError } from "@/ui/states";
import { TextDiff } from "@/ui/TextDiff";
import type { Head } from "./routes";
import { useUnsaved, type Version } from "./unsaved";
import "./rows.css";

export interface FieldsProps<Value> {
  value: Value;
  change: (part: Partial<Value>) => void;
  readOnly: boolean;
  /** Where the server could not read the equations. */
  fault: Mark | null;
}

interface RowFormProps<Row, Value> {
  /** Names the row among unsaved work. */
  name: string;
  label: string;
  heading: ReactNode;
  /** The row as it is saved; a new row has an empty `etag`. */
  saved: Version<Value>;
  valueOf: (row: Row) => Value;
  write: (at: At, version: Version<Value>) => Promise<Row>;
  onSaved: (row: Row) => void;
  children: (fields: FieldsProps<Value>) => ReactNode;
}

function textOf(value: unknown): string {
  if (typeof value !== "object" || value === null) return `${value}`;
  return Object.values(value)
    .map(textOf)
    .join(Array.isArray(value) ? ", " : " ");
}

const linesOf = (value: object) =>
  Object.entries(value)
    .map(([field, content]) => `${field.replaceAll("_", " ")}: ${textOf(content)}\n`)
    .join("");

/** Edits one row. If someone else saved it meanwhile, both versions are shown. */
export function RowForm<Row extends Head, Value extends object>(props: RowFormProps<Row, Value>) {
  const { writable } = useOverview();
  const work = useUnsaved(props.name, props.saved);
  const latest = useRef(work.value);
  latest.current = work.value;
  const form = useRef<HTMLFormElement>(null);
  const save = useEdit(
    async (at, version: Version<Value>) => {
      const row = await props.write(at, version);
      // What was typed while the request was under way is not saved yet.
      if (latest.current === version.value || !version.etag) work.forget();
      else work.keep({ etag: row.etag, value: latest.current });
      props.onSaved(row);
    },
    { quiet: true },
  );
  const isNew = !props.saved.etag;
  const canSave = writable && (work.dirty || isNew);
  useHotkeys([["mod+S", () => form.current?.requestSubmit()]], [], true);

  const theirs = refusal(save.error, 412)?.current as Row | undefined;
  const unread = save.variables?.value === work.value ? refusal(save.error, 422) : null;
  const { line, column, message = "" } = unread ?? {};
  function discard() {
    work.forget();
    save.reset();
    if (theirs) props.onSaved(theirs);
  }

  return (
    <form
      className="pane"
      aria-label={props.label}
      ref={form}
      onSubmit={(event) => {
        event.preventDefault();
        if (canSave && !save.isPending) save.mutate({ etag: work.etag, value: work.value });
      }}
    >
      <div className="pane-bar view-bar">
        {props.heading}
        {writable && (
          <>
            <IconButton
              icon={Undo2}
              label="Discard the unsaved edits"
              disabled={!work.dirty}
              onClick={discard}
            />
            <Button
              type="submit"
              flex="none"
              title={`${MOD}+S`}
              disabled={!canSave}
              loading={save.isPending}
            >
              {isNew ? "Add" : work.dirty ? "Save" : "Saved"}
            </Button>
          </>
        )}
      </div>
      {theirs ? (
        <div className="notice" data-tone="warning" role="alert">
          This was saved by someone else meanwhile: theirs is marked −, and yours +.
          <TextDiff
            before={linesOf(props.valueOf(theirs))}
            after={linesOf(work.value)}
            context={0}
          />
          <Group gap="xs" mt={6}>
            <Button onClick={() => save.mutate({ etag: theirs.etag, value: work.value })}>
              Save mine
            </Button>
            <Button variant="default" onClick={discard}>
              Keep theirs
            </Button>
          </Group>
        </div>
      ) : (
        <InlineError error={line ? `Line ${line}: ${message}` : save.error} />
      )}
      <div className="pane-body row-form">
        {props.children({
          value: work.value,
          change: work.change,
          readOnly: !writable,
          fault: line ? { line, column, message, severity: "error" } : null,
        })}
      </div>
    </form>
  );
}
