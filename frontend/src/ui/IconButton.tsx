import { ActionIcon, Tooltip } from "@mantine/core";
import type { LucideIcon } from "lucide-react";
import type { ComponentProps } from "react";

interface IconButtonProps extends Omit<ComponentProps<"button">, "color" | "style"> {
  icon: LucideIcon;
  label: string;
  /** A shortcut, for the tooltip. */
  keys?: string;
  pressed?: boolean;
}

export function IconButton({ icon: Icon, label, keys, pressed, ...rest }: IconButtonProps) {
  return (
    <Tooltip label={keys ? `${label} (${keys})` : label} disabled={rest["aria-expanded"] === true}>
      <ActionIcon className="icon-button" aria-label={label} aria-pressed={pressed} {...rest}>
        <Icon size={15} />
      </ActionIcon>
    </Tooltip>
  );
}
