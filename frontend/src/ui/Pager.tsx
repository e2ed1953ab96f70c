import { Group } from "@mantine/core";
import { ChevronLeft, ChevronRight } from "lucide-react";
import { useEffect, useState } from "react";
import { IconButton } from "./IconButton";

export function usePage(limit: number) {
  const [offset, setOffset] = useState(0);
  return { query: { offset, limit }, setOffset };
}

/** "21–40 of 396" between two arrows. Nothing if one page holds all. */
export function Pager({ page, count }: { page: ReturnType<typeof usePage>; count: number }) {
  const { setOffset, query } = page;
  const { offset, limit } = query;
  useEffect(() => {
    if (offset > 0 && offset >= count) setOffset(Math.max(0, offset - limit));
  }, [offset, limit, count, setOffset]);
  if (count <= limit) return null;
  const [first, last, all] = [offset + 1, Math.min(count, offset + limit), count].map((each) =>
    each.toLocaleString("en"),
  );
  return (
    <Group gap={4} justify="center" wrap="nowrap">
      <IconButton
        icon={ChevronLeft}
        label="Previous page"
        disabled={offset === 0}
        onClick={() => setOffset(offset - limit)}
      />
      <span className="muted" role="status">
        {first === last ? first : `${first}–${last}`} of {all}
      </span>
      <IconButton
        icon={ChevronRight}
        label="Next page"
        disabled={offset + limit >= count}
        onClick={() => setOffset(offset + limit)}
      />
    </Group>
  );
}
