import { NativeSelect } from "@mantine/core";
import { Locate, SearchX } from "lucide-react";
import { useState } from "react";
import { Link } from "react-router";
import { AT, api, unwrap } from "@/api/client";
import type { paths as Api } from "@/api/schema";
import type { Schemas } from "@/api/types";
import { usePaths, useUrlState } from "@/app/workspace";
import { printName, storedName } from "@/drawing/names";
import { rowUrl } from "@/features/problems/PlaceLink";
import { type Listing, RowTable, useFirstPage } from "@/features/rows/RowTable";
import { SearchField } from "@/features/rows/SearchField";
import { counted } from "@/ui/format";
import { Empty } from "@/ui/states";
import { useNames } from "./names";
import "./search.css";

type Query = Api[`${typeof AT}/usages/`]["get"]["parameters"]["query"];
type Usage = Schemas["Usage"];

const KINDS = [
  { value: "", label: "in everything" },
  { value: "tree", label: "in trees" },
  { value: "template", label: "in templates" },
  { value: "entry", label: "in entries" },
  { value: "default", label: "in defaults" },
  { value: "form", label: "in word forms" },
];

export const usages = (query: Query): Listing<Usage> => ({
  key: ["usages", query],
  read: (path, page, signal) =>
    unwrap(api.GET(`${AT}/usages/`, { params: { path, query: { ...query, ...page } }, signal })),
});

export function Usages() {
  const [uses, setUses] = useUrlState("uses");
  const [name, setName] = useUrlState("name");
  const [kind, setKind] = useUrlState("kind");
  const names = useNames();
  const of = (Object.hasOwn(names, uses) ? uses : "feature") as Query["of"];
  const sought = of === "tree" ? storedName(name.trim()) : name.trim();
  const listing = usages({ of, name: sought, kind: (kind || undefined) as Query["kind"] });
  return (
    <>
      <div className="pane-bar filter-bar">
        <NativeSelect
          aria-label="Sort of thing"
          data={Object.keys(names)}
          value={of}
          onChange={({ target }) => setUses(target.value)}
        />
        <SearchField
          w={260}
          label={`Name of the ${of}`}
          offered={names[of]}
          value={name}
          onChange={setName}
        />
        <NativeSelect
          aria-label="Where to look"
          data={KINDS}
          value={kind}
          onChange={({ target }) => setKind(target.value)}
        />
        {sought && <Count listing={listing} />}
      </div>
      {sought ? (
        <Found listing={listing} title={`Nothing uses the ${of} ${sought}`} />
      ) : (
        <Empty icon={Locate} title={`Name a ${of}`}>
          <p>
            You will see each tree, template, entry and word form that uses it, with the equations.
          </p>
        </Empty>
      )}
    </>
  );
}

function Count({ listing }: { listing: Listing<Usage> }) {
  const count = useFirstPage(listing).data?.count;
  return (
    <span className="muted" role="status">
      {count !== undefined && counted(count, "place")}
    </span>
  );
}

function Found({ listing, title }: { listing: Listing<Usage>; title: string }) {
  const paths = usePaths();
  const [selected, setSelected] = useState<number | null>(null);
  const name = (row: Usage) => (
    <Link
      className={`quiet-link ${row.kind === "template" ? "code" : "print"}`}
      to={rowUrl(paths, row, row.lines[0]?.line)}
    >
      {row.kind === "tree" ? printName(row.name) : row.name}
    </Link>
  );
  const how = (row: Usage) => (
    <>
      {row.lines.length === 0 && <code className="muted">{row.detail}</code>}
      {row.through && <span className="muted"> · through the family {row.through}</span>}
      {row.lines.map(({ line, text }) => (
        <Link key={line} className="used-line code" to={rowUrl(paths, row, line)}>
          <span className="muted">{line}</span> {text}
        </Link>
      ))}
    </>
  );
  return (
    <RowTable
      label="Uses"
      listing={listing}
      selected={selected}
      onSelect={(row) => setSelected(row.id)}
      columns={[
        { title: "Kind", width: "90px", cell: (row) => <span className="muted">{row.kind}</span> },
        { title: "Name", width: "260px", cell: name },
        { title: "Use", cell: how },
      ]}
      empty={<Empty icon={SearchX} title={title} />}
    />
  );
}
