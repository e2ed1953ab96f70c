import { Button } from "@mantine/core";
import { ChevronDown, ChevronRight } from "lucide-react";
import { useState } from "react";
import { AT, api, live } from "@/api/client";
import { useAtQuery } from "@/api/queries";
import type { EntryView, Tree } from "@/api/types";
import { counted } from "@/ui/format";
import { Pager, usePage } from "@/ui/Pager";
import { Loaded } from "@/ui/states";
import { Entry, type Shown } from "./Entry";

interface CombinationsProps extends Shown {
  id: number;
  tree: Tree;
  entry: EntryView;
}

/** The combined entries that a breaking point's entry stands for, a page at a time. */
export function Combinations({ id, tree, entry, ...shown }: CombinationsProps) {
  const [open, setOpen] = useState(false);
  const page = usePage(5);
  const body = { id, tree, address: entry.address, ...page.query };
  const combined = useAtQuery(
    ["combined", body],
    (path, signal) => live(() => api.POST(`${AT}/combined/`, { params: { path }, body, signal })),
    { enabled: open, keep: true },
  );
  const Chevron = open ? ChevronDown : ChevronRight;
  return (
    <div className="combinations">
      <div className="combinations-bar">
        <Button
          variant="subtle"
          size="compact-xs"
          aria-expanded={open}
          leftSection={<Chevron size={13} />}
          onClick={() => setOpen(!open)}
        >
          {counted(entry.combinations, "combined entry", "combined entries")}
        </Button>
        {open && <Pager page={page} count={combined.data?.total ?? entry.combinations} />}
      </div>
      {open && (
        <Loaded query={combined} label="Combining">
          {({ entries }) =>
            entries.map((each) => <Entry key={each.name} entry={each} {...shown} />)
          }
        </Loaded>
      )}
    </div>
  );
}
