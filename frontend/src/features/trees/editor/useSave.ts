import { useQueryClient } from "@tanstack/react-query";
import { useState } from "react";
import { AT, api, refusal, unwrap } from "@/api/client";
import { atKey, useEdit } from "@/api/queries";
import type { Tree, TreeRow } from "@/api/types";
import { readNotation } from "../notation";
import type { Editor } from "./useEditor";

export interface Conflict {
  mine: Tree;
  theirs: TreeRow;
}

/** Saves the editor's tree over the version that it began from, or else over `etag`. */
export function useSave({ id, session, dispatch }: Editor) {
  const client = useQueryClient();
  const [conflict, setConflict] = useState<Conflict | null>(null);
  const saving = useEdit(
    async (at, etag: string | null) => {
      const { work: sent, base } = session;
      const tree = sent.unread ? (await readNotation({ text: sent.text ?? "" })).tree : sent.tree;
      const params = { path: { ...at, id }, header: { "If-Match": etag ?? base.etag } };
      const key = atKey(at, "tree", id);
      try {
        const row = await unwrap(api.PUT(`${AT}/trees/{id}/`, { params, body: { tree } }));
        await client.cancelQueries({ queryKey: key });
        dispatch({ type: "saved", base: { etag: row.etag, tree: row.tree }, sent });
        client.setQueryData(key, row);
        setConflict(null);
      } catch (error) {
        const theirs = refusal(error, 412)?.current as TreeRow | undefined;
        if (refusal(error, 404)) void client.invalidateQueries({ queryKey: atKey(at) });
        if (!theirs) throw error;
        client.setQueryData(key, theirs);
        setConflict({ mine: tree, theirs });
      }
    },
    { quiet: true },
  );
  return { saving, conflict, closeConflict: () => setConflict(null) };
}
