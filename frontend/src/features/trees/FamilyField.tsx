import { Autocomplete, type AutocompleteProps } from "@mantine/core";
import { AT, api, unwrap } from "@/api/client";
import { type At, useOutline } from "@/api/queries";

/** The name of a family, which may be a new one. */
export function FamilyField(props: AutocompleteProps & { value: string }) {
  const names = useOutline().data?.families.map((each) => each.name) ?? [];
  const isNew = props.value.trim() && !names.includes(props.value.trim());
  return (
    <Autocomplete
      label="Family"
      description={
        isNew
          ? "There is none of this name yet, so it will be made."
          : "Choose one, or type a new name."
      }
      data={names}
      spellCheck={false}
      openOnFocus={false}
      onFocus={(event) => event.target.select()}
      {...props}
    />
  );
}

/** The id of the family of this name, which is made if there is none. */
export async function familyNamed(path: At, typed: string): Promise<number> {
  const name = typed.trim();
  const found = await api.GET(`${AT}/locate/`, {
    params: { path, query: { kind: "family", name } },
  });
  if (found.data) return found.data.id;
  return (await unwrap(api.POST(`${AT}/families/`, { params: { path }, body: { name } }))).id;
}
