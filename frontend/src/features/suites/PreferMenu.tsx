import { Menu } from "@mantine/core";
import { Star } from "lucide-react";
import { useState } from "react";
import { useAt } from "@/api/queries";
import type { Schemas } from "@/api/types";
import { IconButton } from "@/ui/IconButton";
import { notify } from "@/ui/notify";
import { useMayEditSuites, usePrefer, useSuites } from "./api";

/** Makes a derivation the one that its sentence must keep in a suite. */
export function PreferMenu(props: { text: string; derivation: Schemas["DerivationNode"] }) {
  const { ref } = useAt();
  const [opened, setOpened] = useState(false);
  const suites = useSuites(opened).data;
  const prefer = usePrefer();
  const onSuccess = ({ name }: Schemas["Suite"]) =>
    notify(`Every run of ${name} will check for this derivation.`);
  if (!useMayEditSuites()) return null;
  return (
    <Menu position="bottom-end" opened={opened} onChange={setOpened}>
      <Menu.Target>
        <IconButton icon={Star} label="Prefer this derivation" />
      </Menu.Target>
      <Menu.Dropdown>
        <Menu.Label>
          {suites?.length === 0 ? "The grammar has no suite yet" : "Prefer this derivation in"}
        </Menu.Label>
        {suites?.map(({ id, name }) => (
          <Menu.Item key={id} onClick={() => prefer.mutate({ id, ref, ...props }, { onSuccess })}>
            {name}
          </Menu.Item>
        ))}
      </Menu.Dropdown>
    </Menu>
  );
}
