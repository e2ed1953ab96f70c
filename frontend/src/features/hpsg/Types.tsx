import { ChevronDown, ChevronRight } from "lucide-react";
import { useMemo, useState } from "react";
import { Link } from "react-router";
import type { Schemas } from "@/api/types";
import { usePaths, useUrlState } from "@/app/workspace";
import { TreeDrawing } from "@/drawing/TreeDrawing";
import { SearchField } from "@/features/rows/SearchField";
import { IconButton } from "@/ui/IconButton";
import { Split } from "@/ui/Split";
import { Empty } from "@/ui/states";
import { Hierarchy } from "./hierarchy";

export function Types({ types }: { types: Schemas["TypeView"][] }) {
  const hierarchy = useMemo(() => new Hierarchy(types), [types]);
  const [type, setType] = useUrlState("type", "sign");
  const [filter, setFilter] = useUrlState("q");
  const paths = usePaths();
  const urlOf = (name: string) => paths.page("hpsg/types", { type: name, q: filter });
  const sought = filter.trim().toLowerCase();
  const found = hierarchy.names.filter((name) => name.toLowerCase().includes(sought));
  const figure = useMemo(() => hierarchy.figure(type), [hierarchy, type]);
  const features = hierarchy.features(type);
  const link = (name: string) => (
    <Link className="print quiet-link" to={urlOf(name)}>
      <i>{name}</i>
    </Link>
  );
  return (
    <Split name="the list of types" share={30}>
      <div className="pane">
        <div className="pane-bar">
          <SearchField
            flex={1}
            label={`Search ${hierarchy.names.length} types`}
            value={filter}
            onChange={setFilter}
          />
        </div>
        <nav className="pane-body" aria-label="Types">
          {found.length === 0 && <Empty title="No type has that in its name" />}
          <ul className="type-list">
            {(sought ? found : hierarchy.roots).map((name) => (
              <Branch
                key={name}
                {...{ name, hierarchy, urlOf }}
                chosen={type}
                flat={Boolean(sought)}
              />
            ))}
          </ul>
        </nav>
      </div>
      {hierarchy.names.includes(type) ? (
        <>
          <TreeDrawing
            root={figure}
            label={`The type ${type}`}
            exportName="types"
            selected={type}
            onSelect={(id) => id && setType(id)}
          />
          {features.length > 0 && (
            <div className="type-features">
              <table className="data-table" aria-label={`Features of ${type}`}>
                <thead>
                  <tr>
                    <th>Feature</th>
                    <th>Type of its value</th>
                    <th>Introduced by</th>
                  </tr>
                </thead>
                <tbody>
                  {features.map(({ feature, value, owner }) => (
                    <tr key={feature}>
                      <td>{feature}</td>
                      <td>{link(value)}</td>
                      <td>{link(owner)}</td>
                    </tr>
                  ))}
                </tbody>
              </table>
            </div>
          )}
        </>
      ) : (
        <Empty title={`There is no type ${type}`} />
      )}
    </Split>
  );
}

interface BranchProps {
  name: string;
  hierarchy: Hierarchy;
  chosen: string;
  urlOf: (name: string) => string;
  flat?: boolean;
}

function Branch(props: BranchProps) {
  const { name, hierarchy, chosen, urlOf, flat } = props;
  const [opened, setOpened] = useState<boolean>();
  const subtypes = flat ? [] : hierarchy.subtypes(name);
  const open = opened ?? hierarchy.lineage(chosen).includes(name);
  return (
    <li>
      <div className="type-line">
        {subtypes.length > 0 && (
          <IconButton
            icon={open ? ChevronDown : ChevronRight}
            label={`Subtypes of ${name}`}
            aria-expanded={open}
            onClick={() => setOpened(!open)}
          />
        )}
        <Link
          className="print ellipsis"
          replace
          to={urlOf(name)}
          aria-current={name === chosen || undefined}
        >
          <i>{name}</i>
        </Link>
        {subtypes.length > 0 && <span className="muted">{subtypes.length}</span>}
      </div>
      {open && subtypes.length > 0 && (
        <ul>
          {subtypes.map((each) => (
            <Branch key={each} {...props} name={each} />
          ))}
        </ul>
      )}
    </li>
  );
}
