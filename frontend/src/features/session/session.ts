import { useQuery } from "@tanstack/react-query";
import { api, unwrap } from "@/api/client";

export function useSession() {
  return useQuery({
    queryKey: ["session"],
    queryFn: () => unwrap(api.GET("/api/v1/session/")),
    // A sign-in link is usually opened in another tab.
    refetchOnWindowFocus: ({ state }) => (state.data?.user ? false : "always"),
  });
}

export async function signOut() {
  await unwrap(api.DELETE("/api/v1/session/"));
  window.location.assign("/");
}
