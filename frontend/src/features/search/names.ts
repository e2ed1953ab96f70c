import { useOutline, useVocabulary } from "@/api/queries";

/** The names that the grammar has for each sort of thing. */
export function useNames() {
  const { trees = [], families = [] } = useOutline().data ?? {};
  const { paths = [], values = {}, templates = [] } = useVocabulary().data ?? {};
  const each = (names: string[]) => [...new Set(names)];
  return {
    feature: each(paths.flatMap((path) => path.split(" "))),
    value: each(Object.values(values).flat()),
    template: each(templates),
    tree: trees.map(({ name }) => name),
    family: families.map(({ name }) => name),
    label: [] as string[],
  };
}
