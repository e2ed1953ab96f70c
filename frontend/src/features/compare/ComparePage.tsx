import { NativeSelect } from "@mantine/core";
import { useNavigate } from "react-router";
import { allPages, api, GRAMMAR } from "@/api/client";
import { useAt, useAtQuery } from "@/api/queries";
import { pathsOf, useOverview, usePageTitle, useUrlState } from "@/app/workspace";
import { Comparison } from "./Comparison";

/** The open draft or revision against any revision. */
export function ComparePage() {
  usePageTitle("Compare");
  const at = useAt();
  const { draft, revision } = useOverview();
  const navigate = useNavigate();
  const [base, setBase] = useUrlState("base", `r${draft ? revision : Math.max(1, revision - 1)}`);
  const revisions = useAtQuery(["revisions"], ({ grammar }) =>
    allPages((query) => api.GET(`${GRAMMAR}/revisions/`, { params: { path: { grammar }, query } })),
  );
  const choices = (revisions.data ?? []).map(({ number, message }) => ({
    value: `r${number}`,
    label: `Revision ${number}: ${message.slice(0, 50)}`,
  }));
  return (
    <>
      <div className="pane-bar view-bar">
        <h1 className="view-title">Compare</h1>
        <NativeSelect
          aria-label="Before"
          maw={340}
          data={choices}
          value={base}
          onChange={(event) => setBase(event.target.value)}
        />
        <span className="muted">with</span>
        <NativeSelect
          aria-label="After"
          maw={340}
          data={draft ? [{ value: at.ref, label: "This draft" }, ...choices] : choices}
          value={draft ? at.ref : `r${revision}`}
          onChange={({ target }) =>
            navigate(pathsOf({ ...at, ref: target.value }).page("changes/compare", { base }))
          }
        />
      </div>
      <Comparison base={base} />
    </>
  );
}
