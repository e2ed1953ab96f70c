import { List } from "@mantine/core";
import { Isolated } from "./Isolated";

/** What an import or an export has to tell. Nothing if there is nothing. */
export function Notes({ title, notes }: { title: string; notes: readonly string[] }) {
  if (notes.length === 0) return null;
  return (
    <section className="notice" data-tone="warning" aria-label={title}>
      <strong>{title}</strong>
      <List size="sm" spacing={4} mt={4} listStyleType="disc">
        {[...new Set(notes)].map((note) => (
          <List.Item key={note}>
            <Isolated>{note}</Isolated>
          </List.Item>
        ))}
      </List>
    </section>
  );
}
