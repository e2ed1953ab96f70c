import { Button, Group } from "@mantine/core";
import { notifications } from "@mantine/notifications";
import { useUndoEdit } from "@/api/queries";

/** Gives a function that tells of an edit, and offers to undo it. */
export function useUndoNotice() {
  const undo = useUndoEdit();
  return ({ step, summary }: { step: number; summary: string }) => {
    const id: string = notifications.show({
      role: "status",
      autoClose: 15_000,
      message: (
        <Group justify="space-between" wrap="nowrap">
          {summary}
          <Button
            variant="default"
            flex="none"
            onClick={() => {
              notifications.hide(id);
              undo.mutate(step);
            }}
          >
            Undo
          </Button>
        </Group>
      ),
    });
  };
}
