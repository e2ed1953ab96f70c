import { Autocomplete, type AutocompleteProps, CloseButton } from "@mantine/core";
import { useDebouncedCallback } from "@mantine/hooks";
import { Search } from "lucide-react";
import { useEffect, useRef, useState } from "react";

const PAUSE_MS = 120;

interface SearchFieldProps extends AutocompleteProps {
  label: string;
  /** Names to complete from. */
  offered?: string[];
  value: string;
  onChange: (value: string) => void;
}

/** Tells of what is typed once the typing pauses. */
export function SearchField({ label, offered, value, onChange, ...rest }: SearchFieldProps) {
  const [typed, setTyped] = useState(value);
  const told = useRef(value);
  const tell = useDebouncedCallback((text: string) => {
    told.current = text;
    onChange(text);
  }, PAUSE_MS);
  useEffect(() => {
    if (value !== told.current) setTyped(value);
    told.current = value;
  }, [value]);
  function type(text: string) {
    setTyped(text);
    tell(text);
  }
  return (
    <Autocomplete
      data={offered}
      limit={30}
      comboboxProps={{ width: "max-content", position: "bottom-start" }}
      aria-label={label}
      placeholder={label}
      autoComplete="off"
      spellCheck={false}
      leftSection={<Search size={13} />}
      rightSection={
        typed && <CloseButton size="xs" aria-label={`Clear: ${label}`} onClick={() => type("")} />
      }
      value={typed}
      onChange={type}
      {...rest}
    />
  );
}
