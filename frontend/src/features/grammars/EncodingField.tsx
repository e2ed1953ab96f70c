import { Autocomplete } from "@mantine/core";

const ENCODINGS = {
  Western: ["windows-1252", "iso-8859-1", "iso-8859-15", "mac-roman"],
  "Central European": ["windows-1250", "iso-8859-2"],
  Cyrillic: ["windows-1251", "koi8-r"],
  "Greek and Turkish": ["windows-1253", "iso-8859-7", "windows-1254"],
  "Arabic and Hebrew": ["windows-1256", "iso-8859-6", "windows-1255"],
  "East Asian": ["euc-kr", "shift_jis", "euc-jp", "gb18030", "big5"],
};

export function EncodingField(props: { value: string; onChange: (name: string) => void }) {
  return (
    <Autocomplete
      label="Encoding"
      description="Of files that are not in Unicode"
      placeholder="As the files show it"
      spellCheck={false}
      data={Object.entries(ENCODINGS).map(([group, items]) => ({ group, items }))}
      {...props}
    />
  );
}
