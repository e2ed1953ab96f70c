import { AT, api, unwrap } from "@/api/client";
import { useAtQuery, useOutline } from "@/api/queries";

/** A tree with its drawing. It stays pending while there is no tree of this name. */
export function useTreeNamed(name: string | undefined) {
  const id = useOutline().data?.trees.find((tree) => tree.name === name)?.id;
  return useAtQuery(
    ["tree drawing", id],
    (at) => unwrap(api.GET(`${AT}/trees/{id}/`, { params: { path: { ...at, id: id ?? 0 } } })),
    { enabled: id !== undefined },
  );
}
