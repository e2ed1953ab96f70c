import { Checkbox, Group, TextInput } from "@mantine/core";
import { useQueryClient } from "@tanstack/react-query";
import { AT, api, unwrap } from "@/api/client";
import { type At, atKey, useAt, useAtQuery } from "@/api/queries";
import type { Schemas } from "@/api/types";
import { usePageTitle } from "@/app/workspace";
import {
  bound,
  CommentField,
  EquationsField,
  LineList,
  NamesField,
  useMorphologicalFeatures,
} from "@/features/rows/fields";
import { type FieldsProps, RowForm } from "@/features/rows/RowForm";
import { contentOf } from "@/features/rows/routes";
import type { Version } from "@/features/rows/unsaved";
import { Loaded } from "@/ui/states";
import { Imports } from "./Imports";
import "./settings.css";

/** Mappings are edited as lines, in which a name may for a while be empty or repeated. */
function editable(row: Schemas["SettingsRow"]) {
  return {
    ...contentOf(row),
    categories: Object.entries(row.categories).map(([name, category]) => ({ name, category })),
    expansions: Object.entries(row.expansions).map(([name, features]) => ({ name, features })),
  };
}

type Settings = ReturnType<typeof editable>;

function mapping<Line extends { name: string }, Value>(lines: Line[], pick: (line: Line) => Value) {
  const repeated = lines.find(
    ({ name }, index) => lines.findIndex((each) => each.name === name) < index,
  );
  if (repeated) throw new Error(`${repeated.name} stands twice in one list.`);
  return Object.fromEntries(lines.map((line) => [line.name, pick(line)]));
}

function write(path: At, { etag, value }: Version<Settings>) {
  const body = {
    ...value,
    categories: mapping(value.categories, (line) => line.category),
    expansions: mapping(value.expansions, (line) => line.features),
  };
  return unwrap(
    api.PUT(`${AT}/settings/`, { params: { path, header: { "If-Match": etag } }, body }),
  );
}

export default function SettingsPage() {
  usePageTitle("Settings");
  const at = useAt();
  const client = useQueryClient();
  const query = useAtQuery(["settings"], (path) =>
    unwrap(api.GET(`${AT}/settings/`, { params: { path } })),
  );
  return (
    <Loaded query={query}>
      {(row) => (
        <RowForm
          name="settings"
          label="Settings"
          heading={<h1 className="view-title spacer">Start equations and settings</h1>}
          saved={{ etag: row.etag, value: editable(row) }}
          valueOf={editable}
          write={write}
          onSaved={(saved) => client.setQueryData(atKey(at, "settings"), saved)}
        >
          {(fields) => (
            <div className="settings">
              <Start {...fields} />
              <Words {...fields} />
              <Imports />
            </div>
          )}
        </RowForm>
      )}
    </Loaded>
  );
}

function Start(fields: FieldsProps<Settings>) {
  const { value, change, readOnly, fault } = fields;
  return (
    <div className="row-form">
      <h2 className="pane-title">Sentences</h2>
      <TextInput
        label="Axiom"
        description="The category of a sentence. Its top must meet the start equations."
        required
        withAsterisk={false}
        {...bound(fields, "axiom")}
      />
      <EquationsField
        label="Start equations"
        example="<mode> = ind/imp"
        value={value.start_equations}
        onChange={readOnly ? undefined : (start_equations) => change({ start_equations })}
        fault={fault}
      />
      <Checkbox
        label="Trees with no anchor take part in every parse"
        disabled={readOnly}
        checked={value.use_anchorless_trees}
        onChange={({ target }) => change({ use_anchorless_trees: target.checked })}
      />
      <h2 className="pane-title">About the grammar</h2>
      <TextInput label="Title" {...bound(fields, "title")} />
      <CommentField {...fields} />
    </div>
  );
}

function Words(fields: FieldsProps<Settings>) {
  const { value: settings, change, readOnly } = fields;
  const offered = useMorphologicalFeatures();
  return (
    <div className="row-form">
      <h2 className="pane-title">Words</h2>
      <TextInput
        label="Category of unknown words"
        description="They take the defaults of this category."
        {...bound(fields, "unknown_category")}
      />
      <LineList
        legend="Parts of speech"
        hint="The node category of each. One that is not listed is its own category."
        noun="part of speech"
        readOnly={readOnly}
        lines={settings.categories}
        blank={{ name: "", category: "" }}
        onChange={(categories) => change({ categories })}
      >
        {(value, change, number) => (
          <Group flex={1} gap={4} grow>
            <TextInput
              required
              aria-label={`Part of speech ${number}`}
              {...bound({ value, change, readOnly }, "name")}
            />
            <TextInput
              required
              aria-label={`Category ${number}`}
              {...bound({ value, change, readOnly }, "category")}
            />
          </Group>
        )}
      </LineList>
      <LineList
        legend="Abbreviations"
        hint="An analysis with such a feature stands for several, one with each alternative."
        noun="abbreviation"
        readOnly={readOnly}
        lines={settings.expansions}
        blank={{ name: "", features: [] }}
        onChange={(expansions) => change({ expansions })}
      >
        {(value, change, number) => (
          <>
            <TextInput
              w={110}
              required
              aria-label={`Abbreviation ${number}`}
              {...bound({ value, change, readOnly }, "name")}
            />
            <NamesField
              flex={1}
              aria-label={`Alternatives ${number}`}
              splitChars={[" ", ","]}
              readOnly={readOnly}
              offered={offered}
              value={value.features}
              onChange={(features) => change({ features })}
            />
          </>
        )}
      </LineList>
    </div>
  );
}
