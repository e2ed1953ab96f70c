/** A row's edits until they are saved, kept in the browser so that they outlast a reload. */
import { useLocalStorage } from "@mantine/hooks";
import { useOverview } from "@/app/workspace";
import { useSession } from "@/features/session/session";

/** `etag` is that of the saved row from which the edits began. */
export interface Version<Value> {
  etag: string;
  value: Value;
}

function useStorageKey() {
  const { grammar, writable } = useOverview();
  const user = useSession().data?.user?.id;
  return (name: string) =>
    `rental.row.${user}.${grammar.id}.${grammar.created}.${writable}.${name}`;
}

export function useIsUnsaved() {
  const keyOf = useStorageKey();
  return (name: string) => localStorage.getItem(keyOf(name)) !== null;
}

export function useUnsaved<Value>(name: string, saved: Version<Value>) {
  const [edited, setEdited, forget] = useLocalStorage<Version<Value> | undefined>({
    key: useStorageKey()(name),
    getInitialValueInEffect: false,
  });
  const { etag, value } = edited ?? saved;
  return {
    etag,
    value,
    dirty: edited !== undefined,
    forget,
    change(part: Partial<Value>) {
      const next = { ...value, ...part };
      if (JSON.stringify(next) === JSON.stringify(saved.value)) forget();
      else setEdited({ etag, value: next });
    },
    keep: setEdited,
  };
}
