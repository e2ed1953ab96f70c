import { Combobox, TextInput, useCombobox } from "@mantine/core";
import { useDebouncedValue, useHotkeys } from "@mantine/hooks";
import { Search } from "lucide-react";
import { useEffect, useRef, useState } from "react";
import { useNavigate } from "react-router";
import { AT, api, unwrap } from "@/api/client";
import { useAtQuery } from "@/api/queries";
import { pages } from "@/app/registry";
import { useOverview, usePaths } from "@/app/workspace";
import { printName, storedName } from "@/drawing/names";
import { rowUrl } from "@/features/problems/PlaceLink";
import { quoted } from "@/ui/direction";
import { MOD } from "@/ui/format";
import "./search.css";

interface Command {
  kind: string;
  title: string;
  detail?: string;
  to: string;
}

const ROWS_SHOWN = 10;

function useCommands(typed: string) {
  const paths = usePaths();
  const { writable } = useOverview();
  const [q] = useDebouncedValue(storedName(typed), 80);
  const found = useAtQuery(
    ["search", q],
    (path, signal) =>
      unwrap(
        api.GET(`${AT}/search/`, { params: { path, query: { q, limit: ROWS_SHOWN } }, signal }),
      ),
    { enabled: q !== "", keep: true },
  );
  const command = (
    kind: string,
    title: string,
    ...page: Parameters<typeof paths.page>
  ): Command => ({ kind, title, to: paths.page(...page) });
  const row = "new";
  const fixed = [
    ...pages.map(({ title, path }) => command("go to", title, path)),
    command("go to", "Defaults", "lexicon/defaults"),
    command("go to", "Start equations", "settings"),
    command("go to", "Type hierarchy", "hpsg/types"),
    command("go to", "ID rules", "hpsg"),
    { kind: "go to", title: "All grammars", to: "/" },
    ...(writable
      ? [
          command("add", "New entry", "lexicon", { row }),
          command("add", "New word form", "morphology", { row }),
          command("add", "New feature template", "templates", { row }),
        ]
      : []),
  ].filter(({ title }) => ` ${title.toLowerCase()}`.includes(` ${typed.toLowerCase()}`));
  if (!typed) return { commands: fixed, settled: true };

  const rows = (found.data?.results ?? []).map(({ detail, ...each }) => ({
    kind: each.kind,
    title: each.kind === "tree" ? printName(each.name) : each.name,
    detail,
    to: rowUrl(paths, each),
  }));
  const uses = /^[#@]/.test(typed) ? "template" : "feature";
  const ofWord = [
    command("look up", `The trees of ${quoted(typed)}`, "lexicon/word", { w: typed }),
    command("find", `Where the ${uses} ${quoted(typed)} is used`, "search", { uses, name: typed }),
  ];
  return {
    commands: [
      ...fixed,
      ...rows,
      ...(typed.includes(" ") ? [] : ofWord),
      command("parse", `Parse ${quoted(typed)}`, "parse", { s: typed }),
    ],
    settled:
      fixed.length > 0 || (q === storedName(typed) && !found.isPlaceholderData && !found.isPending),
  };
}

/** Goes to any view, tree, word or template by its name, and parses what is a sentence. */
export function Palette() {
  const [typed, setTyped] = useState("");
  const [entered, setEntered] = useState(false);
  const field = useRef<HTMLInputElement>(null);
  const navigate = useNavigate();
  const combobox = useCombobox();
  const { commands, settled } = useCommands(typed.trim());
  const { dropdownOpened, selectFirstOption, clickSelectedOption } = combobox;
  const listed = commands.map(({ to }) => to).join();
  useHotkeys([["mod+K", () => field.current?.focus()]], [], true);

  useEffect(() => {
    if (dropdownOpened && listed) selectFirstOption();
  }, [dropdownOpened, listed, selectFirstOption]);

  // Enter may come before the names that match, and then it waits for them.
  useEffect(() => {
    if (entered && settled) clickSelectedOption();
  }, [entered, settled, clickSelectedOption]);

  return (
    <Combobox
      store={combobox}
      width={620}
      shadow="md"
      keepMounted={false}
      transitionProps={{ duration: 0 }}
      onOptionSubmit={(to) => {
        document.getElementById("view")?.focus();
        void navigate(to);
      }}
    >
      <Combobox.Target withExpandedAttribute>
        <TextInput
          ref={field}
          className="palette"
          role="combobox"
          aria-label="Command palette"
          placeholder="Go to a tree, word or view, or type a sentence"
          spellCheck={false}
          leftSection={<Search size={13} />}
          rightSection={<kbd>{MOD} K</kbd>}
          rightSectionWidth={52}
          rightSectionPointerEvents="none"
          value={typed}
          onChange={({ target }) => {
            setTyped(target.value);
            combobox.openDropdown();
          }}
          onFocus={() => combobox.openDropdown()}
          onBlur={() => {
            combobox.closeDropdown();
            setTyped("");
            setEntered(false);
          }}
          onKeyDownCapture={(event) => {
            if (event.key === "Escape") document.getElementById("view")?.focus();
            if (event.key !== "Enter" || settled) return;
            event.stopPropagation();
            setEntered(true);
          }}
        />
      </Combobox.Target>
      <Combobox.Dropdown>
        <Combobox.Options className="palette-options" aria-label="Commands">
          {commands.map(({ kind, title, detail, to }) => (
            <Combobox.Option key={title + to} value={to}>
              <span className="muted">{kind}</span>
              <span className="ellipsis">{title}</span>
              <span className="muted ellipsis">{detail}</span>
            </Combobox.Option>
          ))}
        </Combobox.Options>
      </Combobox.Dropdown>
    </Combobox>
  );
}
