import { Anchor, TextInput } from "@mantine/core";
import { useQueryClient } from "@tanstack/react-query";
import { useState } from "react";
import { Outlet, useSearchParams } from "react-router";
import { api, unwrap } from "@/api/client";
import { Loaded } from "@/ui/states";
import { Doorway, PlainForm } from "./Doorway";
import { useSession } from "./session";

/** Shows its routes to a user who is signed in, and lets anyone else sign in. */
export function SessionGate() {
  return <Loaded query={useSession()}>{({ user }) => (user ? <Outlet /> : <SignIn />)}</Loaded>;
}

export function SignIn() {
  const expired = useSearchParams()[0].get("sign-in") === "expired";
  const sendsEmail = useSession().data?.sends_email;
  const [forgot, setForgot] = useState(false);
  const client = useQueryClient();
  if (forgot) {
    return (
      <Doorway key="reset" title="Reset your password">
        <PlainForm
          action="Send a link"
          done="If there is such an account and it has an address, a link is on its way."
          onSubmit={(field) =>
            unwrap(api.POST("/api/v1/account/password-reset/", { body: { name: field("name") } }))
          }
        >
          <TextInput name="name" label="Name or email address" required autoFocus />
        </PlainForm>
        <Anchor component="button" ta="left" onClick={() => setForgot(false)}>
          Back to signing in
        </Anchor>
      </Doorway>
    );
  }
  return (
    <Doorway title="Sign in">
      {expired && (
        <div className="notice" data-tone="warning">
          That link has been used or has expired.
        </div>
      )}
      <PlainForm
        action="Sign in"
        onSubmit={async (field) => {
          await unwrap(
            api.POST("/api/v1/session/", {
              body: { name: field("name"), password: field("password") },
            }),
          );
          // Nothing that was read for another user may stay.
          await client.resetQueries();
        }}
      >
        <TextInput name="name" label="Name" autoComplete="username" required />
        <TextInput
          name="password"
          label="Password"
          type="password"
          autoComplete="current-password"
          required
        />
      </PlainForm>
      {sendsEmail && (
        <Anchor component="button" ta="left" onClick={() => setForgot(true)}>
          Forgot your password?
        </Anchor>
      )}
      <span className="muted">
        With no password, sign in by a one-time link. Whoever runs this server makes one with{" "}
        <code style={{ whiteSpace: "nowrap" }}>rental user link NAME</code>.
      </span>
    </Doorway>
  );
}
