import { Button, Group, Modal, Stack } from "@mantine/core";
import { useMutation } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { InlineError } from "./states";

interface FormDialogProps {
  title: string;
  /** The text of the button that does it. */
  action: string;
  danger?: boolean;
  disabled?: boolean;
  size?: string | number;
  /** The dialog closes when this succeeds, and shows the error when it fails. */
  onSubmit: () => Promise<unknown>;
  onClose: () => void;
  children: ReactNode;
}

/** A dialog with one action. Render it only while it is open. */
export function FormDialog(props: FormDialogProps) {
  const { title, action, danger, disabled, size, onClose } = props;
  const submit = useMutation({ mutationFn: props.onSubmit, onSuccess: onClose });
  return (
    <Modal opened title={title} size={size} onClose={onClose}>
      <form
        onSubmit={(event) => {
          event.preventDefault();
          event.stopPropagation();
          submit.mutate();
        }}
      >
        <Stack gap="sm">
          {props.children}
          <InlineError error={submit.error} />
          <Group justify="end" gap="xs">
            <Button variant="default" onClick={onClose}>
              Cancel
            </Button>
            <Button
              type="submit"
              color={danger ? "red" : undefined}
              disabled={disabled}
              loading={submit.isPending}
            >
              {action}
            </Button>
          </Group>
        </Stack>
      </form>
    </Modal>
  );
}
