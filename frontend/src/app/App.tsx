import { MantineProvider } from "@mantine/core";
import { Notifications } from "@mantine/notifications";
import { QueryCache, QueryClient, QueryClientProvider } from "@tanstack/react-query";
import { Compass } from "lucide-react";
import { createBrowserRouter, Link, Navigate, useRouteError } from "react-router";
import { RouterProvider } from "react-router/dom";
import { ApiError, refusal } from "@/api/client";
import { GrammarsPage } from "@/features/grammars/GrammarsPage";
import { StatusPage } from "@/features/operations/StatusPage";
import { AccountPage } from "@/features/session/AccountPage";
import { JoinPage } from "@/features/session/JoinPage";
import { SessionGate } from "@/features/session/SessionGate";
import { styleNonce } from "@/ui/nonce";
import { Empty, Failure } from "@/ui/states";
import { pages } from "./registry";
import { Shell } from "./Shell";
import { cssVariables, theme } from "./theme";

/** No answer at all, or a proxy's or the server's word that it is away for a moment. */
const PASSING = [0, 502, 503, 504];

const client: QueryClient = new QueryClient({
  queryCache: new QueryCache({
    onError(error) {
      if (refusal(error, 401)) void client.invalidateQueries({ queryKey: ["session"] });
    },
  }),
  defaultOptions: {
    // A server on this machine is within reach even when the browser thinks itself offline.
    queries: {
      networkMode: "always",
      refetchOnReconnect: true,
      staleTime: Number.POSITIVE_INFINITY,
      retry: (failures, error) =>
        failures < 2 && error instanceof ApiError && PASSING.includes(error.status),
    },
    mutations: { networkMode: "always" },
  },
});

function Crashed() {
  return <Failure error={useRouteError()} retry={() => window.location.reload()} />;
}

const nowhere = {
  path: "*",
  element: (
    <Empty icon={Compass} title="There is no such page">
      <Link to="/">All grammars</Link>
    </Empty>
  ),
};

const router = createBrowserRouter([
  { path: "join/:token", Component: JoinPage, ErrorBoundary: Crashed },
  {
    Component: SessionGate,
    ErrorBoundary: Crashed,
    children: [
      { index: true, Component: GrammarsPage },
      { path: "account", Component: AccountPage },
      { path: "status", Component: StatusPage },
      { path: "g/:grammar", element: <Navigate to="work/trees" replace /> },
      {
        path: "g/:grammar/:ref",
        Component: Shell,
        children: [
          { index: true, element: <Navigate to="trees" replace /> },
          ...pages.map(({ path, Component }) => ({
            path,
            children: [
              { index: true, Component },
              { path: "*", Component },
            ],
            ErrorBoundary: Crashed,
          })),
          nowhere,
        ],
      },
      nowhere,
    ],
  },
]);

export function App() {
  return (
    <MantineProvider
      theme={theme}
      cssVariablesResolver={cssVariables}
      defaultColorScheme="auto"
      getStyleNonce={styleNonce}
    >
      <QueryClientProvider client={client}>
        <Notifications position="bottom-right" limit={3} />
        {/* State in the URL is typed and clicked, so it must not wait behind other renders. */}
        <RouterProvider router={router} useTransitions={false} />
      </QueryClientProvider>
    </MantineProvider>
  );
}
