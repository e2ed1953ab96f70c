import { Button } from "@mantine/core";
import { Link } from "react-router";
import { AT, api, unwrap } from "@/api/client";
import { useAtQuery, useEdit } from "@/api/queries";
import type { Schemas } from "@/api/types";
import { useOverview, usePaths } from "@/app/workspace";
import { counted } from "@/ui/format";

/** Where the open draft and the revisions since its base cannot both have their way. */
export function useConflicts() {
  const { draft, grammar } = useOverview();
  const behind = draft?.state === "open" && draft.base !== grammar.head;
  const query = useAtQuery(
    ["conflicts", grammar.head],
    (path) => unwrap(api.GET(`${AT}/conflicts/`, { params: { path, query: { limit: 2000 } } })),
    { enabled: behind },
  );
  return { behind, query };
}

export const useBringUp = () =>
  useEdit((path, body: Schemas["UpdateInput"]) =>
    unwrap(api.POST(`${AT}/update/`, { params: { path }, body })),
  );

/** Says that the draft's base has moved, and offers to follow it. */
export function BehindNotice() {
  const { grammar, writable } = useOverview();
  const { behind, query } = useConflicts();
  const paths = usePaths();
  const bringUp = useBringUp();
  if (!behind || !query.data) return null;
  const { count, head, stamp } = query.data;
  return (
    <div className="notice" data-tone={count > 0 ? "warning" : undefined}>
      The grammar is now at revision {grammar.head},{" "}
      {count > 0 ? `with ${counted(count, "conflict")}.` : "and this draft merges cleanly."}{" "}
      {count > 0 ? (
        <Button
          variant="default"
          size="compact-xs"
          component={Link}
          to={paths.page("changes/conflicts")}
        >
          {writable ? "Resolve" : "Show"} the conflicts
        </Button>
      ) : (
        writable && (
          <Button
            variant="default"
            size="compact-xs"
            loading={bringUp.isPending}
            onClick={() => bringUp.mutate({ head, stamp })}
          >
            Bring the draft up to date
          </Button>
        )
      )}
    </div>
  );
}
