import { Button, Checkbox, NativeSelect } from "@mantine/core";
import { api, GRAMMAR, unwrap } from "@/api/client";
import { useSharedEdit } from "@/api/queries";
import type { Schemas } from "@/api/types";
import { useHasRole, useOverview } from "@/app/workspace";
import { Section } from "@/ui/Section";

const APPROVALS = Array.from({ length: 21 }, (_, count) => `${count}`);

export function Rules() {
  const { id, approvals, regressions_block: blocking, archived } = useOverview().grammar;
  const owner = useHasRole("owner");
  const change = useSharedEdit((body: Schemas["GrammarPatch"]) =>
    unwrap(api.PATCH(`${GRAMMAR}/`, { params: { path: { grammar: id } }, body })),
  );
  const asked = change.isPending ? change.variables : {};
  return (
    <Section title="Rules">
      <ul className="rows">
        <li>
          <label className="spacer" htmlFor="approvals">
            Approvals that a merge needs{" "}
            <span className="muted">(never more than there are reviewers besides its author)</span>
          </label>
          <NativeSelect
            id="approvals"
            disabled={!owner}
            data={APPROVALS}
            value={asked.approvals ?? approvals}
            onChange={(event) => change.mutate({ approvals: Number(event.target.value) })}
          />
        </li>
        <li>
          <label className="spacer" htmlFor="blocking">
            Regressions in a suite block a merge
          </label>
          <Checkbox
            id="blocking"
            disabled={!owner}
            checked={asked.regressions_block ?? blocking}
            onChange={(event) => change.mutate({ regressions_block: event.target.checked })}
          />
        </li>
        {owner && (
          <li>
            <span className="spacer">
              {archived ? "This grammar is archived: it" : "An archived grammar"} can be read, but
              not changed.
            </span>
            <Button variant="default" onClick={() => change.mutate({ archived: !archived })}>
              {archived ? "Reopen" : "Archive"}
            </Button>
          </li>
        )}
      </ul>
    </Section>
  );
}
