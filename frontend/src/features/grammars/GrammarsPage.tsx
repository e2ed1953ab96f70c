import { Button, Group, Menu, Radio, Stack, TextInput, Title } from "@mantine/core";
import { useDocumentTitle } from "@mantine/hooks";
import { useQuery, useQueryClient } from "@tanstack/react-query";
import { Ellipsis, Library, Plus } from "lucide-react";
import { useState } from "react";
import { Link, useNavigate } from "react-router";
import { allPages, api, unwrap } from "@/api/client";
import type { Schemas } from "@/api/types";
import { TopBar } from "@/app/TopBar";
import { homeOf } from "@/app/workspace";
import { Inbox } from "@/features/reviews/Inbox";
import { FormDialog } from "@/ui/FormDialog";
import { when } from "@/ui/format";
import { IconButton } from "@/ui/IconButton";
import { NameDialog } from "@/ui/NameDialog";
import { Empty, Loaded } from "@/ui/states";
import { ImportCard } from "./ImportCard";
import "./grammars.css";

export function GrammarsPage() {
  useDocumentTitle("Grammars · RenTAL");
  const [creating, setCreating] = useState(false);
  const grammars = useQuery({
    queryKey: ["grammars"],
    queryFn: () => allPages((query) => api.GET("/api/v1/grammars/", { params: { query } })),
    staleTime: 0,
  });
  return (
    <div className="app">
      <TopBar />
      <main className="pane-body">
        <Stack className="page grammars">
          <Inbox />
          <Group justify="space-between">
            <Title order={1}>Grammars</Title>
            <Button leftSection={<Plus size={14} />} onClick={() => setCreating(true)}>
              New grammar
            </Button>
          </Group>
          <Loaded query={grammars}>
            {(all) =>
              all.length === 0 ? (
                <Empty icon={Library} title="No grammars yet">
                  <p>Start one from nothing or from the sample, or import one.</p>
                </Empty>
              ) : (
                <ul className="card rows">
                  {all
                    .toSorted((a, b) => Number(a.archived) - Number(b.archived))
                    .map((grammar) => (
                      <GrammarItem key={grammar.id} grammar={grammar} />
                    ))}
                </ul>
              )
            }
          </Loaded>
          <ImportCard />
        </Stack>
      </main>
      {creating && <NewGrammar onClose={() => setCreating(false)} />}
    </div>
  );
}

function GrammarItem({ grammar }: { grammar: Schemas["Grammar"] }) {
  const [dialog, setDialog] = useState<"rename" | "delete" | null>(null);
  const client = useQueryClient();
  const params = { path: { grammar: grammar.id } };
  const close = () => setDialog(null);
  const refresh = () => client.invalidateQueries();
  return (
    <li>
      <Link className="grammar-name ellipsis" to={homeOf(grammar.id)}>
        {grammar.name}
      </Link>
      {grammar.archived && <span className="chip">archived</span>}
      {grammar.role !== "owner" && <span className="chip">{grammar.role}</span>}
      <span className="muted">
        revision {grammar.head} · {when(grammar.updated)}
      </span>
      <Menu position="bottom-end">
        <Menu.Target>
          <IconButton
            icon={Ellipsis}
            label={`Actions for ${grammar.name}`}
            disabled={grammar.role !== "owner"}
          />
        </Menu.Target>
        <Menu.Dropdown>
          <Menu.Item onClick={() => setDialog("rename")}>Rename…</Menu.Item>
          <Menu.Item color="red" onClick={() => setDialog("delete")}>
            Delete…
          </Menu.Item>
        </Menu.Dropdown>
      </Menu>
      {dialog === "rename" && (
        <NameDialog
          title="Rename the grammar"
          action="Rename"
          name={grammar.name}
          onClose={close}
          onSubmit={(name) =>
            unwrap(api.PATCH("/api/v1/grammars/{grammar}/", { params, body: { name } })).then(
              refresh,
            )
          }
        />
      )}
      {dialog === "delete" && (
        <FormDialog
          title={`Delete ${grammar.name}?`}
          action="Delete for good"
          danger
          onClose={close}
          onSubmit={() =>
            unwrap(api.DELETE("/api/v1/grammars/{grammar}/", { params })).then(refresh)
          }
        >
          The grammar goes with all its revisions and drafts. This cannot be undone.
        </FormDialog>
      )}
    </li>
  );
}

function NewGrammar({ onClose }: { onClose: () => void }) {
  const [name, setName] = useState("");
  const [start, setStart] = useState<"empty" | "sample">("empty");
  const navigate = useNavigate();
  async function create() {
    const body = { name: name.trim(), start };
    const { id } = await unwrap(api.POST("/api/v1/grammars/", { body }));
    await navigate(homeOf(id));
  }
  return (
    <FormDialog
      title="New grammar"
      action="Create"
      disabled={!name.trim()}
      onSubmit={create}
      onClose={onClose}
    >
      <TextInput
        label="Name"
        data-autofocus
        value={name}
        onChange={(event) => setName(event.target.value)}
      />
      <Radio.Group label="Start from" value={start} onChange={(to) => setStart(to as typeof start)}>
        <Group mt={4}>
          <Radio value="empty" label="Nothing" />
          <Radio value="sample" label="The sample English grammar" />
        </Group>
      </Radio.Group>
    </FormDialog>
  );
}
