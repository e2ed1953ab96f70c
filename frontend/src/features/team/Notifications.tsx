import { Indicator, Menu } from "@mantine/core";
import { Bell } from "lucide-react";
import { Link } from "react-router";
import { api, unwrap } from "@/api/client";
import { useSharedEdit, useSharedQuery } from "@/api/queries";
import { pathsOf } from "@/app/workspace";
import { when } from "@/ui/format";
import { IconButton } from "@/ui/IconButton";

/** The newest notifications. Those that were shown count as read once the list closes. */
export function Notifications() {
  const news =
    useSharedQuery(["notifications"], () =>
      unwrap(api.GET("/api/v1/notifications/", { params: { query: { limit: 50 } } })),
    ).data?.results ?? [];
  const unread = news.filter((each) => !each.read).map((each) => each.id);
  const markRead = useSharedEdit((ids: number[]) =>
    unwrap(api.POST("/api/v1/notifications/read/", { body: { ids } })),
  );
  return (
    <Menu
      position="bottom-end"
      width={360}
      onClose={() => unread.length > 0 && markRead.mutate(unread)}
    >
      <Indicator size={7} offset={5} display="flex" zIndex={1} disabled={unread.length === 0}>
        <Menu.Target>
          <IconButton
            icon={Bell}
            label={unread.length > 0 ? `Notifications, ${unread.length} new` : "Notifications"}
          />
        </Menu.Target>
      </Indicator>
      <Menu.Dropdown mah="70vh" style={{ overflow: "auto", whiteSpace: "normal" }}>
        {news.length === 0 && <Menu.Item c="dimmed">No notifications</Menu.Item>}
        {news.map(({ id, grammar, grammar_name: name, text, path, created, read }) => (
          <Menu.Item
            key={id}
            component={Link}
            to={pathsOf({ grammar, ref: "work" }).page(path || "trees")}
            fw={read ? 400 : 600}
          >
            {text}
            <div className="muted" style={{ fontSize: 11, fontWeight: 400 }}>
              {name} · {when(created)}
            </div>
          </Menu.Item>
        ))}
      </Menu.Dropdown>
    </Menu>
  );
}
