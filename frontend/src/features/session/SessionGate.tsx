import { KeyRound } from "lucide-react";
import { Outlet, useSearchParams } from "react-router";
import { TopBar } from "@/app/TopBar";
import { Empty, Loaded } from "@/ui/states";
import { useSession } from "./session";

/** Shows its routes to a user who is signed in, and tells anyone else how to sign in. */
export function SessionGate() {
  return <Loaded query={useSession()}>{({ user }) => (user ? <Outlet /> : <SignIn />)}</Loaded>;
}

function SignIn() {
  const expired = useSearchParams()[0].get("sign-in") === "expired";
  return (
    <div className="app">
      <TopBar />
      <main className="pane">
        <Empty
          icon={KeyRound}
          title={expired ? "That link has been used or has expired" : "Sign in with a link"}
        >
          <p>A sign-in link works once. Whoever runs this server can make one for you:</p>
          <code className="notice">rental user link NAME</code>
        </Empty>
      </main>
    </div>
  );
}
