import { Anchor, TextInput } from "@mantine/core";
import { useQuery } from "@tanstack/react-query";
import { useState } from "react";
import { useParams } from "react-router";
import { api, unwrap } from "@/api/client";
import { homeOf } from "@/app/workspace";
import { Loaded } from "@/ui/states";
import { Doorway, PlainForm } from "./Doorway";
import { SignIn } from "./SessionGate";
import { useSession } from "./session";

/** Where an invitation's link leads. */
export function JoinPage() {
  const { token = "" } = useParams();
  const session = useSession().data;
  const user = session?.user;
  const [signingIn, setSigningIn] = useState(false);
  const invitation = useQuery({
    queryKey: ["invitation", token],
    queryFn: () => unwrap(api.POST("/api/v1/join/preview/", { body: { token } })),
    // Reading the session sets the cookie that a POST needs.
    enabled: session !== undefined,
  });
  async function join(field: (name: string) => string) {
    const account = user
      ? null
      : { name: field("name"), password: field("password"), email: field("email") };
    const { id } = await unwrap(api.POST("/api/v1/join/", { body: { token, account } }));
    window.location.replace(homeOf(id));
  }
  if (signingIn && !user) return <SignIn />;
  return (
    <Doorway title="Join a grammar">
      <Loaded query={invitation}>
        {({ inviter, grammar_name: name, role }) => (
          <>
            <span>
              {inviter} invites you to <strong>{name}</strong> as {role}.
            </span>
            <PlainForm
              action={user ? `Join as ${user.name}` : "Make an account and join"}
              onSubmit={join}
            >
              {!user && (
                <>
                  <TextInput name="name" label="Name" autoComplete="username" required />
                  <TextInput
                    name="password"
                    label="Password"
                    description="At least 10 characters."
                    type="password"
                    autoComplete="new-password"
                    required
                  />
                  <TextInput
                    name="email"
                    label="Email address"
                    description="For notifications, and to reset the password."
                    type="email"
                  />
                </>
              )}
            </PlainForm>
            {!user && (
              <Anchor component="button" ta="left" onClick={() => setSigningIn(true)}>
                I have an account
              </Anchor>
            )}
          </>
        )}
      </Loaded>
    </Doorway>
  );
}
