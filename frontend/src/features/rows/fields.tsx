/** Fields that the editors of rows share. */
import { Button, TagsInput, type TagsInputProps, Textarea } from "@mantine/core";
import { Plus, X } from "lucide-react";
import { type ReactNode, useMemo } from "react";
import { useVocabulary } from "@/api/queries";
import { useUrlState } from "@/app/workspace";
import type { Mark } from "@/editor/CodeEditor";
import { EquationEditor } from "@/editor/EquationEditor";
import { IconButton } from "@/ui/IconButton";
import type { FieldsProps } from "./RowForm";

/** A list of names, with completion. Names that differ in case are different names. */
export function NamesField({ offered, ...rest }: TagsInputProps & { offered: readonly string[] }) {
  return (
    <TagsInput
      data={[...new Set(offered)]}
      limit={30}
      splitChars={[]}
      spellCheck={false}
      isDuplicate={(name, names) => names.includes(name)}
      {...rest}
    />
  );
}

/** What a word form's features may be: the `@` templates, without their `@`. */
export function useMorphologicalFeatures() {
  const templates = useVocabulary().data?.templates ?? [];
  return templates.filter((name) => name.startsWith("@")).map((name) => name.slice(1));
}

export function CommentField({ value, change, readOnly }: FieldsProps<{ comment: string }>) {
  return (
    <Textarea
      label="Comment"
      autosize
      minRows={2}
      maxRows={12}
      readOnly={readOnly}
      value={value.comment}
      onChange={({ target }) => change({ comment: target.value })}
    />
  );
}

interface EquationsFieldProps {
  label: string;
  example: string;
  value: string;
  onChange?: (value: string) => void;
  fault: Mark | null;
}

/** Equations. The URL's `line` is selected, as a problem or an explanation asks. */
export function EquationsField({ fault, example, ...editor }: EquationsFieldProps) {
  const [line] = useUrlState("line");
  const reveal = useMemo(() => (line ? { line: Number(line) } : null), [line]);
  return (
    <div>
      <h3>{editor.label}</h3>
      <div className="equations-field">
        <EquationEditor
          {...editor}
          placeholder={`For example: ${example}`}
          templates
          marks={fault ? [fault] : undefined}
          reveal={reveal}
        />
      </div>
    </div>
  );
}

interface LineListProps<Line> {
  legend: string;
  hint: string;
  noun: string;
  lines: Line[];
  blank: Line;
  least?: number;
  readOnly: boolean;
  onChange: (lines: Line[]) => void;
  /** `number` counts from 1. */
  children: (line: Line, change: (part: Partial<Line>) => void, number: number) => ReactNode;
}

/** Lines of fields, which can be added and removed. */
export function LineList<Line>(props: LineListProps<Line>) {
  const { noun, lines, least = 0, readOnly, onChange } = props;
  return (
    <fieldset className="line-list">
      <legend>{props.legend}</legend>
      <p className="muted">{props.hint}</p>
      {[...lines.entries()].map(([index, line]) => (
        <div key={index}>
          {props.children(
            line,
            (part) => onChange(lines.with(index, { ...line, ...part })),
            index + 1,
          )}
          {!readOnly && (
            <IconButton
              icon={X}
              label={`Remove ${noun} ${index + 1}`}
              disabled={lines.length <= least}
              onClick={() => onChange(lines.toSpliced(index, 1))}
            />
          )}
        </div>
      ))}
      {!readOnly && (
        <Button
          variant="subtle"
          size="compact-xs"
          leftSection={<Plus size={12} />}
          onClick={() => onChange([...lines, props.blank])}
        >
          Add {noun}
        </Button>
      )}
    </fieldset>
  );
}

/** The props of a text field for one of a value's texts. */
export function bound<Key extends string>(
  { value, change, readOnly }: Omit<FieldsProps<Record<NoInfer<Key>, string>>, "fault">,
  key: Key,
) {
  return {
    readOnly,
    spellCheck: false,
    autoComplete: "off",
    value: value[key],
    onChange: ({ target }: { target: HTMLInputElement }) =>
      change({ [key]: target.value } as Record<Key, string>),
  };
}
