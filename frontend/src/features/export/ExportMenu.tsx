import { Menu } from "@mantine/core";
import { ClipboardCopy, Download, ImageDown } from "lucide-react";
import type { ExportMenuProps } from "@/app/registry";
import { IconButton } from "@/ui/IconButton";
import { notify } from "@/ui/notify";
import { avmLatex, forestLatex } from "./latex";
import { svgOf } from "./svg";

function save(name: string, text: string, type: string) {
  const link = document.createElement("a");
  link.href = URL.createObjectURL(new Blob([text], { type }));
  link.download = name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

export function ExportMenu({ name, subject, element }: ExportMenuProps) {
  const latexPackage = "tree" in subject ? "forest" : "langsci-avm";

  async function copyLatex() {
    const latex = "tree" in subject ? forestLatex(subject.tree) : avmLatex(subject.avm);
    try {
      await navigator.clipboard.writeText(latex);
      notify(`Copied as LaTeX for ${latexPackage}.`);
    } catch {
      // A page that is not served over HTTPS has no clipboard.
      save(`${name}.tex`, latex, "application/x-tex");
      notify("The clipboard is out of reach, so the LaTeX was saved as a file.");
    }
  }

  return (
    <Menu position="bottom-end">
      <Menu.Target>
        <IconButton icon={Download} label={`Export ${name}`} />
      </Menu.Target>
      <Menu.Dropdown>
        <Menu.Item
          leftSection={<ImageDown size={14} />}
          onClick={() =>
            element.current && save(`${name}.svg`, svgOf(element.current), "image/svg+xml")
          }
        >
          Save as SVG
        </Menu.Item>
        <Menu.Item leftSection={<ClipboardCopy size={14} />} onClick={copyLatex}>
          Copy as LaTeX ({latexPackage})
        </Menu.Item>
      </Menu.Dropdown>
    </Menu>
  );
}
