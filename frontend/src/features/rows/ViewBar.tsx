import type { ReactNode } from "react";
import { Link, useLocation } from "react-router";
import { usePageTitle, usePaths } from "@/app/workspace";
import "./rows.css";

interface ViewBarProps {
  title: string;
  /** The titles of the view's parts, by their paths. */
  tabs?: Record<string, string>;
  /** The tab that is open, where the URL's path does not tell. */
  current?: string;
  children?: ReactNode;
}

export function ViewBar({ title, tabs, current, children }: ViewBarProps) {
  const paths = usePaths();
  const { pathname } = useLocation();
  const isOpen = (path: string) => (current ? path === current : paths.page(path) === pathname);
  usePageTitle(title);
  return (
    <div className="pane-bar view-bar">
      <h1 className="view-title">{title}</h1>
      {tabs && (
        <nav className="view-tabs" aria-label={title}>
          {Object.entries(tabs).map(([path, text]) => (
            <Link key={path} to={paths.page(path)} aria-current={isOpen(path) ? "page" : undefined}>
              {text}
            </Link>
          ))}
        </nav>
      )}
      {children}
    </div>
  );
}
