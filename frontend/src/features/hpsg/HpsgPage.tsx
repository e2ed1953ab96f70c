import { Route, Routes } from "react-router";
import { AT, api, live } from "@/api/client";
import { useAtQuery } from "@/api/queries";
import { useUrlState } from "@/app/workspace";
import { ViewBar } from "@/features/rows/ViewBar";
import { Loaded } from "@/ui/states";
import { Mapping } from "./Mapping";
import { Matrix } from "./Matrix";
import type { Style } from "./StyleSwitch";
import { Types } from "./Types";

const TABS = {
  hpsg: "ID rules",
  "hpsg/types": "Type hierarchy",
  "hpsg/schemata": "Standard schemata",
  "hpsg/mapping": "Standard mapping",
};

const TAKES: Record<Style, string> = {
  exact: "the ARG list of the daughter on the trunk",
  standard: "a daughter's SUBJ, COMPS, MOD, SPEC or SLASH",
};

export default function HpsgPage() {
  return (
    <div className="pane">
      <ViewBar title="HPSG" tabs={TABS} />
      <Routes>
        <Route path="types" Component={TypeHierarchy} />
        <Route path="schemata" element={<Rules style="standard" />} />
        <Route path="mapping" Component={Mapping} />
        <Route path="*" element={<Rules style="exact" />} />
      </Routes>
    </div>
  );
}

function TypeHierarchy() {
  const query = useAtQuery(["types"], (path, signal) =>
    live(() => api.GET(`${AT}/types/`, { params: { path }, signal })),
  );
  return (
    <Loaded query={query} label="Extracting the types">
      {(types) => <Types types={types} />}
    </Loaded>
  );
}

const reveal = (element: Element | null) => element?.scrollIntoView({ block: "nearest" });

function Rules({ style }: { style: Style }) {
  const [chosen] = useUrlState("rule");
  const query = useAtQuery(["rules", style], (path, signal) =>
    live(() => api.GET(`${AT}/rules/`, { params: { path, query: { style } }, signal })),
  );
  return (
    <Loaded query={query}>
      {(rules) => (
        <div className="pane-body">
          <p className="aside muted">
            These rules are the same for every grammar. Each takes one element off {TAKES[style]}.
          </p>
          <ul className="rules">
            {rules.map(({ name, description, sign }) => (
              <li
                key={name}
                className="card"
                aria-current={name === chosen || undefined}
                ref={name === chosen ? reveal : null}
              >
                <Matrix avm={sign} label={name} heading={<strong>{name}</strong>} detail="all">
                  <p className="muted">{description}</p>
                </Matrix>
              </li>
            ))}
          </ul>
        </div>
      )}
    </Loaded>
  );
}
