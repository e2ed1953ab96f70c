import { Menu, useComputedColorScheme, useMantineColorScheme } from "@mantine/core";
import { Activity, CircleUser, KeyRound, LogOut, Moon, Sun } from "lucide-react";
import type { ReactNode } from "react";
import { Link } from "react-router";
import { signOut, useSession } from "@/features/session/session";
import { Notifications } from "@/features/team/Notifications";
import { IconButton } from "@/ui/IconButton";
import { notifyError } from "@/ui/notify";
import "./shell.css";

export function TopBar({ children }: { children?: ReactNode }) {
  const user = useSession().data?.user;
  const dark = useComputedColorScheme() === "dark";
  const { setColorScheme } = useMantineColorScheme();
  return (
    <header className="top">
      <Link className="top-home" to="/" title="All grammars">
        <img src="/favicon.svg" alt="" width={20} height={20} />
        RenTAL
      </Link>
      {children ?? <span className="spacer" />}
      {user && <Notifications />}
      <IconButton
        icon={dark ? Sun : Moon}
        label={dark ? "Light theme" : "Dark theme"}
        onClick={() => setColorScheme(dark ? "light" : "dark")}
      />
      {user && (
        <Menu position="bottom-end">
          <Menu.Target>
            <IconButton icon={CircleUser} label="Account" />
          </Menu.Target>
          <Menu.Dropdown>
            <Menu.Label>Signed in as {user.name}</Menu.Label>
            <Menu.Item component={Link} to="/account" leftSection={<KeyRound size={14} />}>
              Password and tokens
            </Menu.Item>
            <Menu.Item component={Link} to="/status" leftSection={<Activity size={14} />}>
              Workers and queues
            </Menu.Item>
            <Menu.Item
              leftSection={<LogOut size={14} />}
              onClick={() => signOut().catch(notifyError)}
            >
              Sign out
            </Menu.Item>
          </Menu.Dropdown>
        </Menu>
      )}
    </header>
  );
}
