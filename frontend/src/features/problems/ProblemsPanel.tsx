import { Checkbox, Loader } from "@mantine/core";
import { useLocalStorage } from "@mantine/hooks";
import { ChevronDown, ChevronRight } from "lucide-react";
import { useState } from "react";
import { useMatch } from "react-router";
import { useOutline } from "@/api/queries";
import { Loaded } from "@/ui/states";
import { narrowed, ProblemList, Tally, useLint } from "./ProblemList";

/** The tree or the family that is open, as the names that its problems have. */
function useOpenSubject() {
  const { trees = [], families = [] } = useOutline().data ?? {};
  const treeId = Number(useMatch("/g/:grammar/:ref/trees/:id/*")?.params.id);
  const familyId = Number(useMatch("/g/:grammar/:ref/trees/family/:id")?.params.id);
  const family = families.find(({ id }) => id === familyId);
  const own = trees.filter((tree) => tree.id === treeId || tree.family === familyId);
  if (!family && own.length === 0) return null;
  const names = new Set([`family ${family?.name}`, ...own.map(({ name }) => `tree ${name}`)]);
  return { noun: family ? "family" : "tree", names };
}

export function ProblemsPanel() {
  const [open, setOpen] = useLocalStorage({
    key: "rental.problems.open",
    defaultValue: false,
    getInitialValueInEffect: false,
  });
  const [onlyHere, setOnlyHere] = useState(false);
  const lint = useLint();
  const subject = useOpenSubject();
  const here =
    subject && narrowed(lint.data ?? [], ({ kind, name }) => subject.names.has(`${kind} ${name}`));
  const Chevron = open ? ChevronDown : ChevronRight;
  return (
    <section className="problems-panel" aria-label="Problems" data-open={open || undefined}>
      <div className="pane-bar">
        <button
          type="button"
          className="fold-button"
          aria-expanded={open}
          onClick={() => setOpen(!open)}
        >
          <Chevron size={14} />
          <span className="pane-title">Problems</span>
          {lint.data && <Tally groups={lint.data} />}
          {lint.error && <span className="muted">The grammar could not be checked</span>}
          {lint.isFetching && <Loader size={12} color="gray" />}
        </button>
        {subject && here && Boolean(lint.data?.length) && (
          <Checkbox
            label={`Only in this ${subject.noun} (${here.flatMap((group) => group.places).length})`}
            checked={onlyHere}
            onChange={({ target }) => {
              setOnlyHere(target.checked);
              setOpen(true);
            }}
          />
        )}
      </div>
      {open && (
        <Loaded query={lint} label="Checking the grammar">
          {(all) => <ProblemList groups={onlyHere && here ? here : all} />}
        </Loaded>
      )}
    </section>
  );
}
