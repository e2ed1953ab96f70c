import { Menu } from "@mantine/core";
import { Ellipsis } from "lucide-react";
import { type ReactNode, useState } from "react";
import { Link } from "react-router";
import { useOverview, usePaths } from "@/app/workspace";
import { printName } from "@/drawing/names";
import { IconButton } from "@/ui/IconButton";

interface RowMenuProps {
  kind: "tree" | "family";
  name: string;
  /** By the title of each edit, its dialog. */
  edits: Record<string, (close: () => void) => ReactNode>;
}

/** The menu of a tree or a family. */
export function RowMenu({ kind, name, edits }: RowMenuProps) {
  const { writable } = useOverview();
  const uses = usePaths().page("search", { uses: kind, name });
  const [open, setOpen] = useState("");
  return (
    <>
      <Menu position="bottom-end">
        <Menu.Target>
          <IconButton
            icon={Ellipsis}
            label={`Actions for ${kind === "tree" ? printName(name) : name}`}
          />
        </Menu.Target>
        <Menu.Dropdown>
          <Menu.Item component={Link} to={uses}>
            Where is it used?
          </Menu.Item>
          {writable && <Menu.Divider />}
          {writable &&
            Object.keys(edits).map((title) => (
              <Menu.Item
                key={title}
                color={title === "Delete…" ? "red" : undefined}
                onClick={() => setOpen(title)}
              >
                {title}
              </Menu.Item>
            ))}
        </Menu.Dropdown>
      </Menu>
      {edits[open]?.(() => setOpen(""))}
    </>
  );
}
