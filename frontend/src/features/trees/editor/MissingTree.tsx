import { Button } from "@mantine/core";
import { FileQuestion } from "lucide-react";
import { useState } from "react";
import { Link } from "react-router";
import { usePaths } from "@/app/workspace";
import { Empty } from "@/ui/states";
import { NewTreeDialog } from "../NewTreeDialog";
import { useUnsavedStore } from "../unsaved";

/** A tree that is gone. Unsaved work on it can still become a new tree. */
export function MissingTree({ id }: { id: number }) {
  const store = useUnsavedStore();
  const [rescuing, setRescuing] = useState(false);
  const unsaved = store.read(id);
  return (
    <Empty icon={FileQuestion} title="This tree is not in the grammar">
      <p>
        If it was deleted in this draft, <Link to={usePaths().page("changes")}>Changes</Link> can
        bring it back.
      </p>
      {unsaved && (
        <Button onClick={() => setRescuing(true)}>Save your unsaved work as a new tree…</Button>
      )}
      {unsaved && rescuing && (
        <NewTreeDialog
          tree={unsaved.work.tree}
          onCreated={() => store.write(id, null)}
          onClose={() => setRescuing(false)}
        />
      )}
    </Empty>
  );
}
