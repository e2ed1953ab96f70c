import { useUrlState } from "@/app/workspace";
import { storedName } from "@/drawing/names";
import { SearchField } from "@/features/rows/SearchField";
import { ViewBar } from "@/features/rows/ViewBar";
import { Empty, Loaded } from "@/ui/states";
import { narrowed, ProblemList, Tally, useLint } from "./ProblemList";

export default function ProblemsPage() {
  const lint = useLint();
  const [filter, setFilter] = useUrlState("q");
  const sought = storedName(filter.trim()).toLowerCase();
  const groups = narrowed(lint.data ?? [], ({ name }, { title, message }) =>
    [name, title, message].some((text) => text.toLowerCase().includes(sought)),
  );
  return (
    <div className="pane" aria-busy={lint.isFetching}>
      <ViewBar title="Problems">
        {groups.length > 0 && <Tally groups={groups} />}
        <span className="spacer" />
        <SearchField
          w={260}
          label="Filter by name or message"
          value={filter}
          onChange={setFilter}
        />
      </ViewBar>
      <Loaded query={lint} label="Checking the grammar">
        {(all) =>
          all.length > 0 && groups.length === 0 ? (
            <Empty title="No problem matches" />
          ) : (
            <ProblemList groups={groups} />
          )
        }
      </Loaded>
    </div>
  );
}
