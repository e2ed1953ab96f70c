import { Button, Group } from "@mantine/core";
import { BookOpenText } from "lucide-react";
import { Link } from "react-router";
import { AT, api, live } from "@/api/client";
import { useAtQuery } from "@/api/queries";
import type { Schemas } from "@/api/types";
import { useOverview, usePaths, useUrlState } from "@/app/workspace";
import { PlaceLink, TreeLink, TreeLinks } from "@/features/problems/PlaceLink";
import { Related } from "@/features/rows/Related";
import { SearchField } from "@/features/rows/SearchField";
import { useSome } from "@/features/rows/useSome";
import { ViewBar } from "@/features/rows/ViewBar";
import { counted } from "@/ui/format";
import { Empty, Loaded } from "@/ui/states";
import "./lexicon.css";

type WordView = Schemas["WordView"];

const STATUSES: Record<Schemas["SelectedTree"]["status"], string> = {
  selected: "Selects",
  clash: "Ruled out by features",
  unfit: "Anchors do not fit",
  broken: "Has an error",
};

/** The trees that a word selects, and why. */
export function LookUp({ tabs }: { tabs: Record<string, string> }) {
  const [typed, setTyped] = useUrlState("w");
  const token = typed.trim();
  const query = useAtQuery(
    ["look-up", token],
    (path, signal) =>
      live(() => api.GET(`${AT}/look-up/`, { params: { path, query: { token } }, signal })),
    { enabled: token !== "", keep: true },
  );
  return (
    <div className="pane" aria-busy={query.isFetching}>
      <ViewBar title="Lexicon" tabs={tabs} />
      <div className="pane-bar filter-bar">
        <SearchField
          w={320}
          label="A word, as it stands in a sentence"
          autoFocus={!token}
          value={typed}
          onChange={setTyped}
        />
      </div>
      {token ? (
        <Loaded query={query}>{(word) => <Word key={word.token} word={word} />}</Loaded>
      ) : (
        <Empty icon={BookOpenText} title="Type a word">
          <p>
            You will see its analyses, the entries that they select, and the trees that are left.
          </p>
        </Empty>
      )}
    </div>
  );
}

const templateLinks = (templates: Schemas["TemplateUse"][]) =>
  templates.map(({ name, equations }) =>
    equations === null ? (
      <span key={name}>
        <code>{name}</code>{" "}
        <span className="chip" data-change="changed">
          undefined
        </span>
      </span>
    ) : (
      <span key={name} title={equations}>
        <PlaceLink place={{ kind: "template", name }} />
      </span>
    ),
  );

function Word({ word }: { word: WordView }) {
  const { token, readings, entries } = word;
  const { writable } = useOverview();
  const paths = usePaths();
  const [hosts, moreHosts] = useSome([...word.co_anchor_of.entries()], 20);
  const selected = entries.flatMap(({ trees }) =>
    trees.filter(({ status }) => status === "selected"),
  );
  const adding = (page: string, q: string, text: string) => (
    <Button variant="default" component={Link} to={paths.page(page, { q, row: "new" })}>
      {text}
    </Button>
  );
  return (
    <div className="pane-body word">
      <Group gap="xs">
        <h2 className="spacer">
          <i>{token}</i>{" "}
          <span className="muted">
            selects {counted(new Set(selected.map(({ name }) => name)).size, "tree")}
          </span>
        </h2>
        {writable && readings.length === 0 && adding("morphology", token, "Add it as a word form")}
        {writable && adding("lexicon", readings[0]?.lemma ?? token, "Add an entry")}
      </Group>
      {word.unknown && (
        <div className="notice" data-tone="warning">
          The grammar does not know this word.
        </div>
      )}
      {readings.length > 0 && (
        <>
          <h3 className="pane-title">Analyses</h3>
          <ol className="card rows">
            {[...readings.entries()].map(([index, { lemma, category, features }]) => (
              <li key={index}>
                <span className="chip">{index + 1}</span>
                <PlaceLink place={{ kind: "form", name: token }}>
                  <i className="print">{lemma}</i>
                </PlaceLink>
                <span className="print">{category}</span>
                <span className="commas">{templateLinks(features)}</span>
              </li>
            ))}
          </ol>
        </>
      )}
      {entries.length > 0 && <h3 className="pane-title">Entries</h3>}
      {[...entries.entries()].map(([key, entry]) => (
        <Entry key={key} entry={entry} numbered={readings.length > 1} />
      ))}
      {hosts.length > 0 && (
        <>
          <h3 className="pane-title">A co-anchor in the entries of</h3>
          <p className="commas">
            {hosts.map(([key, place]) => (
              <span key={key}>
                <PlaceLink place={place} />
              </span>
            ))}
            {moreHosts}
          </p>
        </>
      )}
      {word.fixed_in.length > 0 && (
        <>
          <h3 className="pane-title">A fixed word of</h3>
          <p>
            <TreeLinks names={word.fixed_in} />
          </p>
        </>
      )}
    </div>
  );
}

function Entry({ entry, numbered }: { entry: Schemas["SelectedEntry"]; numbered: boolean }) {
  const { place, slots, why, readings } = entry;
  const trees = Object.entries(STATUSES).map(([status, title]) => [
    title,
    entry.trees
      .filter((tree) => tree.status === status)
      .map(({ name }) => <TreeLink key={name} name={name} />),
  ]);
  const through = readings.map((index) => index + 1).join(", ");
  return (
    <article className="card word-entry">
      <p>
        <PlaceLink place={place}>
          <strong className="print">
            {slots.map(({ node, word }) => `${node}=${word || "ε"}`).join(" ")}
          </strong>
        </PlaceLink>{" "}
        <span className="muted">
          {why}
          {numbered && through && ` (${readings.length > 1 ? "analyses" : "analysis"} ${through})`}
        </span>
      </p>
      <Related
        links={{
          Families: entry.families.map((name) => (
            <PlaceLink key={name} place={{ kind: "family", name }} />
          )),
          Templates: templateLinks(entry.templates),
          ...Object.fromEntries(trees),
          "Not in the grammar": entry.missing,
        }}
      />
    </article>
  );
}
