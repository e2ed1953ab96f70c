import { Autocomplete, Group, Input, SegmentedControl } from "@mantine/core";
import { useDebouncedValue } from "@mantine/hooks";
import { useState } from "react";
import { AT, api, unwrap } from "@/api/client";
import { useAtQuery, useEdit, useVocabulary } from "@/api/queries";
import type { Schemas } from "@/api/types";
import { FormDialog } from "@/ui/FormDialog";
import { counted } from "@/ui/format";
import { InlineError } from "@/ui/states";
import { useUndoNotice } from "@/ui/undoable";
import { BulkEquation, type Scope } from "./BulkEquation";
import { BulkPreview } from "./BulkPreview";
import "./bulk.css";

type Request = Schemas["BulkEditInput"];

const OPERATIONS: { value: Request["operation"]; label: string }[] = [
  { value: "add_equation", label: "Add an equation" },
  { value: "remove_equation", label: "Remove an equation" },
  { value: "rename_feature", label: "Rename a feature" },
  { value: "rename_value", label: "Rename a value" },
];
const PAUSE_MS = 350;

interface BulkEditDialogProps {
  scope: Scope;
  /** Names the scope: "12 trees". */
  title: string;
  onClose: () => void;
}

/** One change to the equations of many trees. Only what has been previewed can be applied. */
export function BulkEditDialog({ scope, title, onClose }: BulkEditDialogProps) {
  const [form, setForm] = useState({
    operation: "add_equation" as Request["operation"],
    equation: "",
    old: "",
    new: "",
    feature: "",
  });
  const [settled] = useDebouncedValue(form, PAUSE_MS);
  const set = (field: keyof typeof form) => (value: string) =>
    setForm((now) => ({ ...now, [field]: value }));
  const renaming = (of: typeof form) => of.operation.startsWith("rename");
  const needed = renaming(settled) ? [settled.old, settled.new] : [settled.equation];
  const complete = needed.every((each) => each.trim());
  const request = { ...settled, ...scope };
  const preview = useAtQuery(
    ["bulk-edit", request],
    (path, signal) =>
      unwrap(api.POST(`${AT}/bulk-edit/`, { params: { path }, body: request, signal })),
    { enabled: complete, keep: true },
  );
  const plan = complete ? preview.data : undefined;
  const current = plan && form === settled && !preview.isFetching;
  const offerUndo = useUndoNotice();
  const apply = useEdit(
    async (path) => {
      const body = { ...request, apply: true, stamp: plan?.stamp };
      const { edit } = await unwrap(api.POST(`${AT}/bulk-edit/`, { params: { path }, body }));
      if (edit) offerUndo(edit);
      onClose();
    },
    { quiet: true },
  );

  const { paths = [], values = {} } = useVocabulary().data ?? {};
  const features = [...new Set(paths.flatMap((path) => path.split(" ")))].sort();
  const atoms = Object.entries(values).flatMap(([path, all]) =>
    !form.feature || path.split(" ").at(-1) === form.feature ? all : [],
  );
  const ofValue = form.operation === "rename_value";
  const field = (name: "old" | "new" | "feature", label: string, data: string[] = []) => (
    <Autocomplete
      label={label}
      data={data}
      limit={50}
      flex={1}
      spellCheck={false}
      value={form[name]}
      onChange={set(name)}
    />
  );
  const onlyTrees = plan?.changes.every((each) => each.kind === "tree");
  return (
    <FormDialog
      title={`Edit ${title}`}
      size={820}
      action={
        plan?.changes.length
          ? `Apply to ${counted(plan.changes.length, onlyTrees ? "tree" : "place")}`
          : "Apply"
      }
      disabled={!current || plan.changes.length === 0}
      onSubmit={() =>
        apply.mutateAsync().catch((error) => {
          void preview.refetch();
          throw error;
        })
      }
      onClose={onClose}
    >
      <SegmentedControl
        aria-label="Operation"
        data={OPERATIONS}
        value={form.operation}
        onChange={set("operation")}
      />
      {renaming(form) ? (
        <Group gap="xs">
          {field(
            "old",
            ofValue ? "Value" : "Feature",
            ofValue ? [...new Set(atoms)].sort() : features,
          )}
          {field("new", "New name")}
          {ofValue && field("feature", "Only of this feature", features)}
        </Group>
      ) : (
        <div>
          <Input.Label size="xs" labelElement="div">
            Equation
          </Input.Label>
          <BulkEquation scope={scope} value={form.equation} onChange={set("equation")} />
        </div>
      )}
      <section
        className="card bulk-preview"
        aria-label="Preview"
        aria-busy={preview.isFetching}
        // biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls
        tabIndex={0}
      >
        {complete && preview.error ? (
          <InlineError error={preview.error} />
        ) : (
          <BulkPreview plan={plan} />
        )}
      </section>
    </FormDialog>
  );
}
