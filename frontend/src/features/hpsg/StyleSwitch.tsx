import { SegmentedControl } from "@mantine/core";
import { useLocalStorage } from "@mantine/hooks";
import { useUrlState } from "@/app/workspace";

export type Style = "exact" | "standard";

/** The style in which signs are shown: that of the link followed, or else the last one chosen. */
export function useStyle() {
  const [linked, link] = useUrlState("style");
  const [stored, store] = useLocalStorage<Style>({
    key: "rental.style",
    defaultValue: "exact",
    getInitialValueInEffect: false,
  });
  const style: Style = (linked || stored) === "standard" ? "standard" : "exact";
  function choose(chosen: Style) {
    store(chosen);
    link(chosen);
  }
  return [style, choose] as const;
}

const STYLES: { value: Style; label: string }[] = [
  { value: "exact", label: "Exact" },
  { value: "standard", label: "Standard" },
];

export function StyleSwitch() {
  const [style, choose] = useStyle();
  return (
    <SegmentedControl
      aria-label="Style of HPSG"
      title="Exact signs have SYM and ARG. Standard ones have HEAD, SUBJ and COMPS."
      flex="none"
      data={STYLES}
      value={style}
      onChange={(value) => choose(value as Style)}
    />
  );
}
