import { Box, Button, Stack, TextInput, Title } from "@mantine/core";
import { useDocumentTitle } from "@mantine/hooks";
import { useQueryClient } from "@tanstack/react-query";
import { useState } from "react";
import { allPages, api, unwrap } from "@/api/client";
import { useSharedEdit, useSharedQuery } from "@/api/queries";
import { TopBar } from "@/app/TopBar";
import { when } from "@/ui/format";
import { NameDialog } from "@/ui/NameDialog";
import { Secret } from "@/ui/Secret";
import { Section } from "@/ui/Section";
import { PlainForm } from "./Doorway";
import { useSession } from "./session";

export function AccountPage() {
  useDocumentTitle("Account · RenTAL");
  const user = useSession().data?.user;
  const cameByLink = user?.has_password && !user.asks_password;
  const client = useQueryClient();
  async function save(field: (name: string) => string) {
    const body = {
      email: field("email"),
      password: field("password") || null,
      current: field("current"),
    };
    await unwrap(api.PATCH("/api/v1/account/", { body }));
    await client.invalidateQueries({ queryKey: ["session"] });
  }
  return (
    <div className="app">
      <TopBar />
      <main className="pane-body">
        <Stack className="page" maw={640} pt={48}>
          <Title order={1}>{user?.name}</Title>
          <Section title="Signing in">
            <Box p="sm">
              <PlainForm action="Save" done="Saved." onSubmit={save}>
                {cameByLink && (
                  <div className="notice">
                    You signed in by a link, so for an hour you can set a new password without the
                    present one.
                  </div>
                )}
                {/* Tells a password manager whose password this is. */}
                <input hidden readOnly autoComplete="username" value={user?.name ?? ""} />
                <TextInput
                  name="email"
                  label="Email address"
                  type="email"
                  defaultValue={user?.email}
                />
                <TextInput
                  name="password"
                  label="New password"
                  description={`At least 10 characters. ${
                    user?.has_password
                      ? "Leave it empty to keep the one you have."
                      : "With a password you need no sign-in link."
                  }`}
                  autoFocus={cameByLink}
                  type="password"
                  autoComplete="new-password"
                />
                {user?.asks_password && (
                  <TextInput
                    name="current"
                    label="Present password"
                    type="password"
                    autoComplete="current-password"
                    required
                  />
                )}
              </PlainForm>
            </Box>
          </Section>
          <Tokens />
        </Stack>
      </main>
    </div>
  );
}

function Tokens() {
  const [naming, setNaming] = useState(false);
  const tokens = useSharedQuery(["tokens"], () =>
    allPages((query) => api.GET("/api/v1/tokens/", { params: { query } })),
  );
  const create = useSharedEdit(
    (name: string) => unwrap(api.POST("/api/v1/tokens/", { body: { name } })),
    { quiet: true },
  );
  const revoke = useSharedEdit((id: number) =>
    unwrap(api.DELETE("/api/v1/tokens/{id}/", { params: { path: { id } } })),
  );
  const secret = tokens.data?.some(({ id }) => id === create.data?.id) && create.data?.secret;
  return (
    <Section
      title="API tokens"
      tools={
        <Button variant="default" size="compact-xs" onClick={() => setNaming(true)}>
          New token…
        </Button>
      }
    >
      <ul className="rows">
        {tokens.data?.length === 0 && (
          <li className="muted">A token lets a script use the API as you.</li>
        )}
        {tokens.data?.map(({ id, name, last_used: used }) => (
          <li key={id}>
            <strong className="spacer">{name}</strong>
            <span className="muted">{used ? `last used ${when(used)}` : "never used"}</span>
            <Button variant="default" size="compact-xs" onClick={() => revoke.mutate(id)}>
              Revoke
            </Button>
          </li>
        ))}
      </ul>
      {secret && (
        <Secret
          label="Token"
          hint="It is shown only now. Send it as Authorization: Bearer TOKEN."
          value={secret}
        />
      )}
      {naming && (
        <NameDialog
          title="New token"
          action="Create"
          onSubmit={create.mutateAsync}
          onClose={() => setNaming(false)}
        />
      )}
    </Section>
  );
}
