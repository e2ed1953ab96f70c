import { Button, Group, Modal, SimpleGrid, Stack } from "@mantine/core";
import type { Tree } from "@/api/types";
import { printName } from "@/drawing/names";
import { InlineError, Loaded } from "@/ui/states";
import { VersionDiff } from "../history/VersionDiff";
import { merge } from "../model/merge";
import { useNotation } from "../notation";
import type { Editor } from "./useEditor";
import type { Conflict, useSave } from "./useSave";

interface ConflictDialogProps extends Conflict {
  editor: Editor;
  saving: ReturnType<typeof useSave>["saving"];
  onClose: () => void;
}

/** Two versions of a tree, each against the one that both began from. No choice loses either. */
export function ConflictDialog({ editor, mine, theirs, saving, onClose }: ConflictDialogProps) {
  const base = editor.session.base.tree;
  const merged = merge(base, mine, theirs.tree);
  function goOnWith(tree: Tree) {
    editor.dispatch({
      type: "rebase",
      base: { etag: theirs.etag, tree: theirs.tree },
      work: { tree },
    });
    onClose();
  }
  return (
    <Modal
      opened
      size={1000}
      title={`${printName(base.name)} was saved elsewhere meanwhile`}
      onClose={onClose}
    >
      <Stack gap="sm">
        <SimpleGrid cols={2}>
          <Version title="Saved version" base={base} tree={theirs.tree} />
          <Version title="Your version" base={base} tree={mine} />
        </SimpleGrid>
        <span className="muted">
          The saved version stays in the history, and Undo brings yours back.{" "}
          {merged
            ? "Combining puts both sets of changes in the editor, for you to check and save."
            : "They cannot be combined, as both change the shape, the name or the comment."}
        </span>
        <InlineError error={saving.error} />
        <Group justify="end" gap="xs">
          <Button variant="default" onClick={() => goOnWith(theirs.tree)}>
            Take the saved version
          </Button>
          <Button
            variant="default"
            loading={saving.isPending}
            onClick={() => saving.mutate(theirs.etag)}
          >
            Save mine over it
          </Button>
          {merged && <Button onClick={() => goOnWith(merged)}>Combine both</Button>}
        </Group>
      </Stack>
    </Modal>
  );
}

function Version({ title, base, tree }: { title: string; base: Tree; tree: Tree }) {
  const before = useNotation({ tree: base });
  const after = useNotation({ tree });
  return (
    <section className="card" aria-label={title}>
      <div className="pane-bar">
        <h3 className="pane-title">{title}</h3>
      </div>
      <Loaded query={before}>
        {(old) => (
          <Loaded query={after}>
            {(now) => <VersionDiff before={old?.text ?? ""} after={now?.text ?? ""} />}
          </Loaded>
        )}
      </Loaded>
    </section>
  );
}
