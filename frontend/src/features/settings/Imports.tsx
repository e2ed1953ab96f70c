import { useQuery } from "@tanstack/react-query";
import { Link } from "react-router";
import { allPages, api, GRAMMAR } from "@/api/client";
import { useAt } from "@/api/queries";
import type { Schemas } from "@/api/types";
import { CHILDLESS } from "@/features/grammars/ImportChoices";
import { when } from "@/ui/format";
import { Notes } from "@/ui/Notes";
import { InlineError } from "@/ui/states";

/** The files that the grammar came from, and how each was read. Nothing if there were none. */
export function Imports() {
  const { grammar } = useAt();
  const { data = [], error } = useQuery({
    queryKey: ["imports", grammar],
    queryFn: () =>
      allPages((query) => api.GET(`${GRAMMAR}/imports/`, { params: { path: { grammar }, query } })),
    staleTime: 0,
  });
  if (data.length === 0) return <InlineError error={error} />;
  return (
    <section className="row-form imports" aria-label="Imports">
      <h2 className="pane-title">Imports</h2>
      {data.map((each) => (
        <div key={each.id}>
          <p>
            {each.draft ? (
              <Link to={`/g/${grammar}/d${each.draft}/changes`}>{each.source}</Link>
            ) : (
              <strong>{each.source}</strong>
            )}{" "}
            <span className="muted">{factsOf(each).join(" · ")}</span>
          </p>
          <Notes title={`How ${each.source} was read`} notes={each.notes} />
        </div>
      ))}
    </section>
  );
}

function factsOf({ author, created, encoding, childless, selection }: Schemas["Import"]) {
  return [
    author,
    when(created),
    encoding && `in ${encoding}`,
    childless && `childless nodes are ${CHILDLESS[childless]}`,
    selection.length > 0 && `selection by ${selection.join(", ")}`,
  ].filter(Boolean);
}
