import { TextInput } from "@mantine/core";
import { type ReactNode, useState } from "react";
import { FormDialog } from "./FormDialog";

interface NameDialogProps {
  title: string;
  action: string;
  /** What the field holds at first. */
  name?: string;
  hint?: string;
  disabled?: boolean;
  onSubmit: (name: string) => Promise<unknown>;
  onClose: () => void;
  /** Further fields. */
  children?: ReactNode;
}

export function NameDialog({
  name: first = "",
  hint,
  onSubmit,
  children,
  ...rest
}: NameDialogProps) {
  const [name, setName] = useState(first);
  return (
    <FormDialog
      {...rest}
      disabled={rest.disabled || !name.trim()}
      onSubmit={() => onSubmit(name.trim())}
    >
      <TextInput
        label="Name"
        description={hint}
        data-autofocus
        spellCheck={false}
        value={name}
        onFocus={(event) => event.target.select()}
        onChange={(event) => setName(event.target.value)}
      />
      {children}
    </FormDialog>
  );
}
