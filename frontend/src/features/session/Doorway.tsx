import { Button, Stack, Title } from "@mantine/core";
import { useDocumentTitle } from "@mantine/hooks";
import { useMutation } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { TopBar } from "@/app/TopBar";
import { InlineError } from "@/ui/states";

/** A page with one small form: signing in, or joining. */
export function Doorway({ title, children }: { title: string; children: ReactNode }) {
  useDocumentTitle(`${title} · RenTAL`);
  return (
    <div className="app">
      <TopBar />
      <main className="pane-body">
        <Stack className="page" maw={400} pt="14vh" gap="sm">
          <Title order={1}>{title}</Title>
          {children}
        </Stack>
      </main>
    </div>
  );
}

interface PlainFormProps {
  action: string;
  /** Given a way to read each named field. */
  onSubmit: (field: (name: string) => string) => Promise<unknown>;
  /** Shown once it has succeeded. */
  done?: string;
  children?: ReactNode;
}

function clearPasswords(form: HTMLFormElement) {
  for (const field of form.querySelectorAll<HTMLInputElement>("[type=password]")) field.value = "";
}

/** A form whose fields the browser keeps, so that a password manager can fill them. */
export function PlainForm({ action, onSubmit, done, children }: PlainFormProps) {
  const submit = useMutation({
    mutationFn: (data: FormData) => onSubmit((name) => `${data.get(name) ?? ""}`),
  });
  return (
    <form
      onSubmit={(event) => {
        event.preventDefault();
        const form = event.currentTarget;
        submit.mutate(new FormData(form), { onSuccess: () => clearPasswords(form) });
      }}
    >
      <Stack gap="sm" align="stretch">
        {children}
        <InlineError error={submit.error} />
        {done && submit.isSuccess && (
          <div className="notice" role="status">
            {done}
          </div>
        )}
        <Button type="submit" loading={submit.isPending} style={{ alignSelf: "start" }}>
          {action}
        </Button>
      </Stack>
    </form>
  );
}
