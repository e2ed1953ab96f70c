import { ChevronDown, ChevronRight, CircleCheck, CircleX, TriangleAlert } from "lucide-react";
import { useState } from "react";
import { AT, api, live } from "@/api/client";
import { useAtQuery } from "@/api/queries";
import type { Schemas } from "@/api/types";
import { useSome } from "@/features/rows/useSome";
import { counted } from "@/ui/format";
import { Isolated } from "@/ui/Isolated";
import { Empty } from "@/ui/states";
import { PlaceLink } from "./PlaceLink";

export type Group = Schemas["ProblemGroup"];

/** With no more messages than this, every kind starts unfolded. */
const FEW_MESSAGES = 12;

export function useLint() {
  return useAtQuery(["lint"], (path, signal) =>
    live(() => api.GET(`${AT}/lint/`, { params: { path }, signal })),
  );
}

/** The groups, with only the places that pass the test. */
export function narrowed(
  groups: Group[],
  test: (place: Schemas["Place"], group: Group) => boolean,
) {
  return groups
    .map((group) => ({ ...group, places: group.places.filter((place) => test(place, group)) }))
    .filter((group) => group.places.length > 0);
}

const placesIn = (groups: Group[]) => groups.reduce((sum, group) => sum + group.places.length, 0);

function SeverityIcon({ severity }: Pick<Group, "severity">) {
  const Icon = severity === "error" ? CircleX : TriangleAlert;
  return <Icon size={14} color={`var(--${severity})`} role="img" aria-label={severity} />;
}

export function Tally({ groups }: { groups: Group[] }) {
  if (groups.length === 0) return <span className="muted">None</span>;
  return (["error", "warning"] as const).map((severity) => {
    const count = placesIn(groups.filter((group) => group.severity === severity));
    return (
      count > 0 && (
        <span key={severity} className="tally">
          <SeverityIcon severity={severity} /> {counted(count, severity)}
        </span>
      )
    );
  });
}

/** Problems by kind, then by message, each with links to its places. */
export function ProblemList({ groups }: { groups: Group[] }) {
  if (groups.length === 0) return <Empty icon={CircleCheck} title="No problems" />;
  const kindOf = ({ severity, code }: Group) => `${severity} ${code}`;
  return (
    <div className="pane-body">
      <ul className="problem-kinds">
        {[...new Set(groups.map(kindOf))].map((kind) => (
          <Kind
            key={kind}
            groups={groups.filter((group) => kindOf(group) === kind)}
            unfolded={groups.length <= FEW_MESSAGES}
          />
        ))}
      </ul>
    </div>
  );
}

function Kind({ groups, unfolded }: { groups: Group[]; unfolded: boolean }) {
  const { severity, title } = groups[0] as Group;
  const [opened, setOpened] = useState<boolean>();
  const [shown, more] = useSome(groups, FEW_MESSAGES);
  const open = opened ?? (unfolded || severity === "error");
  const Chevron = open ? ChevronDown : ChevronRight;
  return (
    <li>
      <button
        type="button"
        className="fold-button"
        aria-expanded={open}
        onClick={() => setOpened(!open)}
      >
        <Chevron size={14} />
        <SeverityIcon severity={severity} />
        {title}
        <span className="chip">{placesIn(groups).toLocaleString("en")}</span>
      </button>
      {open && (
        <ul>
          {shown.map((group) => (
            <Message key={group.message} group={group} />
          ))}
          {more && <li>{more}</li>}
        </ul>
      )}
    </li>
  );
}

function Message({ group }: { group: Group }) {
  const [places, more] = useSome([...group.places.entries()], 3);
  return (
    <li>
      <span>
        <Isolated>{group.message}</Isolated>
      </span>
      <span className="commas">
        {places.map(([key, place]) => (
          <span key={key}>
            {["entry", "default", "form"].includes(place.kind) && (
              <span className="muted">{place.kind} </span>
            )}
            <PlaceLink place={place} />
            {place.line !== null && <span className="muted">:{place.line}</span>}
          </span>
        ))}
        {more && <span>{more}</span>}
      </span>
    </li>
  );
}
