import { NativeSelect, TextInput } from "@mantine/core";
import { EncodingField } from "./EncodingField";

export const NO_CHOICES = { encoding: "", childless: "", selection: "" };
export type Choices = typeof NO_CHOICES;

export const CHILDLESS = { empty: "empty leaves", substitution: "substitution nodes" };

/** What a grammar's files may leave open. */
export function ImportChoices(props: { value: Choices; onChange: (choices: Choices) => void }) {
  const { value, onChange } = props;
  return (
    <div className="import-choices">
      <EncodingField
        value={value.encoding}
        onChange={(encoding) => onChange({ ...value, encoding })}
      />
      <NativeSelect
        label="Childless nodes"
        description="In XMG XML, plain ones are"
        data={[
          { value: "", label: "not said" },
          ...Object.entries(CHILDLESS).map(([value, label]) => ({ value, label })),
        ]}
        value={value.childless}
        onChange={({ target }) => onChange({ ...value, childless: target.value })}
      />
      <TextInput
        label="Selection features"
        description="Of a TDL grammar, such as SPR, COMPS"
        placeholder="As its rules show them"
        spellCheck={false}
        value={value.selection}
        onChange={({ target }) => onChange({ ...value, selection: target.value })}
      />
    </div>
  );
}
