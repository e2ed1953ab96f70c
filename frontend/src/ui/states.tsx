import { Button, Loader } from "@mantine/core";
import type { UseQueryResult } from "@tanstack/react-query";
import { CircleAlert, type LucideIcon } from "lucide-react";
import type { ReactNode } from "react";
import { Isolated } from "./Isolated";
import "./ui.css";

export const messageOf = (error: unknown) => (error instanceof Error ? error.message : `${error}`);

/** It fades in late, so that a quick answer shows no flash. */
export function Loading({ label = "Loading" }: { label?: string }) {
  return (
    <div className="state state-loading" role="status">
      <Loader size={16} color="gray" />
      {label}…
    </div>
  );
}

export function Empty(props: { icon?: LucideIcon; title: string; children?: ReactNode }) {
  return (
    <div className="state">
      {props.icon && <props.icon size={26} strokeWidth={1.3} />}
      <strong>
        <Isolated>{props.title}</Isolated>
      </strong>
      {props.children}
    </div>
  );
}

export function Failure({ error, retry }: { error: unknown; retry?: () => void }) {
  return (
    <div className="state" role="alert">
      <CircleAlert size={26} strokeWidth={1.3} color="var(--error)" />
      <strong>{messageOf(error)}</strong>
      {retry && (
        <Button variant="default" onClick={retry}>
          Try again
        </Button>
      )}
    </div>
  );
}

/** A query's data, or else its loading or error state. */
export function Loaded<T>(props: {
  query: UseQueryResult<T>;
  label?: string;
  children: (data: T) => ReactNode;
}) {
  const { query, label, children } = props;
  if (query.data !== undefined) return children(query.data);
  if (query.error) return <Failure error={query.error} retry={query.refetch} />;
  return <Loading label={label} />;
}

/** An error within a form or a pane. It keeps the lines of a message that quotes a file. */
export function InlineError({ error }: { error: unknown }) {
  if (!error) return null;
  const [first, ...quoted] = messageOf(error).split("\n");
  return (
    <div className="notice" data-tone="error" role="alert">
      <Isolated>{first ?? ""}</Isolated>
      {quoted.length > 0 && <pre>{quoted.join("\n")}</pre>}
    </div>
  );
}
