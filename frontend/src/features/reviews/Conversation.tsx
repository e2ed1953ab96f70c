import { Button, CloseButton, Group, Textarea } from "@mantine/core";
import { useLocalStorage } from "@mantine/hooks";
import { CircleCheck, CircleDashed, CircleX } from "lucide-react";
import { type Ref, useEffect, useRef, useState } from "react";
import { api, GRAMMAR, unwrap } from "@/api/client";
import { useSharedEdit } from "@/api/queries";
import type { Schemas } from "@/api/types";
import { useHasRole, useOverview } from "@/app/workspace";
import { printName } from "@/drawing/names";
import { type Subject, subjectKey } from "@/features/compare/DiffCard";
import { counted, when } from "@/ui/format";
import type { Review } from "./ReviewItem";

type Thread = Schemas["Thread"];

const WHOLE: Subject = { subject: "review", name: "" };
const THREADS = `${GRAMMAR}/reviews/{review}/threads/`;

const nameOf = ({ subject, name }: Subject) =>
  subject === "tree" || subject === "entry"
    ? `${subject} ${printName(name)}`
    : name || "the whole review";

interface ConversationProps {
  review: Review;
  threads: Thread[];
  /** What the next new thread is about. */
  about: Subject | null;
  onAbout: (subject: Subject | null) => void;
}

/** What stands in the way of merging, who decided what, and the threads. */
export function Conversation({ review, threads, about, onAbout }: ConversationProps) {
  const { draft, description, blockers, decisions, created } = review;
  const { archived } = useOverview().grammar;
  const mayWrite = useHasRole("author") && !archived;
  const field = useRef<HTMLTextAreaElement>(null);
  const path = { grammar: review.grammar, review: review.id };
  const start = useSharedEdit(async (text: string) => {
    await unwrap(api.POST(THREADS, { params: { path }, body: { ...(about ?? WHOLE), text } }));
    onAbout(null);
  });
  useEffect(() => {
    if (!about) return;
    field.current?.focus();
    document.querySelector(".thread[data-about]")?.scrollIntoView({ block: "nearest" });
  }, [about]);
  return (
    <aside className="pane conversation" aria-label="Conversation">
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls */}
      <div className="pane-body" tabIndex={0}>
        <Remark
          author={draft.author}
          created={created}
          did={`submitted it on revision ${draft.base}`}
          text={description}
        />
        {decisions.map((each) => (
          <div key={each.id} className="decision">
            {each.approves ? (
              <CircleCheck size={15} color="var(--success)" />
            ) : (
              <CircleX size={15} color="var(--error)" />
            )}
            <Remark {...each} did={each.approves ? "approved" : "requested changes"} />
            {each.stale && (
              <span className="chip" title="The draft has changed since">
                stale
              </span>
            )}
          </div>
        ))}
        {blockers.length > 0 && (
          <section aria-label="Before it can be merged">
            <h2 className="pane-title">Before it can be merged</h2>
            {blockers.map(({ message }) => (
              <div key={message} className="decision">
                <CircleDashed size={15} color="var(--warning)" />
                {message}
              </div>
            ))}
          </section>
        )}
        {threads.map((each) => (
          <ThreadCard
            key={each.id}
            thread={each}
            path={path}
            mayWrite={mayWrite}
            lit={about !== null && subjectKey(about) === subjectKey(each)}
          />
        ))}
      </div>
      {mayWrite && (
        <div className="new-thread">
          <Group gap={4} wrap="nowrap" h={22}>
            <span className="muted ellipsis spacer">On {nameOf(about ?? WHOLE)}</span>
            {about && (
              <CloseButton
                size="xs"
                aria-label="Comment on the whole review"
                onClick={() => onAbout(null)}
              />
            )}
          </Group>
          <Composer
            ref={field}
            label="New comment"
            action="Post"
            keptAs={`${review.created}.new`}
            onSend={start.mutateAsync}
          />
        </div>
      )}
    </aside>
  );
}

function Remark({ author, created, did, text }: Omit<Schemas["Comment"], "id"> & { did?: string }) {
  return (
    <div className="remark">
      <strong>{author}</strong> {did} <small className="muted">{when(created)}</small>
      {text && <p>{text}</p>}
    </div>
  );
}

interface ThreadCardProps {
  thread: Thread;
  path: { grammar: number; review: number };
  mayWrite: boolean;
  lit: boolean;
}

function ThreadCard({ thread, path, mayWrite, lit }: ThreadCardProps) {
  const { id, comments, resolved_by: resolver } = thread;
  const [unfolded, setUnfolded] = useState(false);
  const params = { path: { ...path, id } };
  const reply = useSharedEdit((text: string) =>
    unwrap(api.POST(`${THREADS}{id}/comments/`, { params, body: { text } })),
  );
  const resolve = useSharedEdit(() =>
    unwrap(api.PATCH(`${THREADS}{id}/`, { params, body: { resolved: !resolver } })),
  );
  return (
    <article
      className="card thread"
      aria-label={`Thread on ${nameOf(thread)}`}
      data-about={lit || undefined}
    >
      <Group gap={4} wrap="nowrap" justify="space-between">
        <button
          type="button"
          className="tree-focus ellipsis"
          title={nameOf(thread)}
          onClick={() => document.getElementById(subjectKey(thread))?.scrollIntoView()}
        >
          {nameOf(thread)}
        </button>
        {mayWrite && (
          <Button
            variant="default"
            size="compact-xs"
            flex="none"
            loading={resolve.isPending}
            onClick={() => resolve.mutate()}
          >
            {resolver ? "Reopen" : "Resolve"}
          </Button>
        )}
      </Group>
      {resolver && (
        <button
          type="button"
          className="thread-fold"
          aria-expanded={unfolded}
          onClick={() => setUnfolded(!unfolded)}
        >
          Resolved by {resolver} · {counted(comments.length, "comment")}
        </button>
      )}
      {(!resolver || unfolded) && comments.map((each) => <Remark key={each.id} {...each} />)}
      {!resolver && mayWrite && (
        <Composer
          label="Reply"
          action="Reply"
          keptAs={`${comments[0]?.created}.reply`}
          onSend={reply.mutateAsync}
        />
      )}
    </article>
  );
}

interface ComposerProps {
  label: string;
  action: string;
  /** Under this name the browser keeps a text until it is sent. */
  keptAs: string;
  onSend: (text: string) => Promise<unknown>;
  ref?: Ref<HTMLTextAreaElement>;
}

function Composer({ label, action, keptAs, onSend, ref }: ComposerProps) {
  const [text, setText] = useLocalStorage({
    key: `rental.comment.${keptAs}`,
    defaultValue: "",
    getInitialValueInEffect: false,
  });
  const [sending, setSending] = useState(false);
  async function send() {
    if (!text.trim() || sending) return;
    setSending(true);
    // A failure has been notified, and the text stays.
    await Promise.allSettled([onSend(text).then(() => setText(""))]);
    setSending(false);
  }
  return (
    <Group gap={4} wrap="nowrap" align="end">
      <Textarea
        ref={ref}
        aria-label={label}
        placeholder={`${label}…`}
        flex={1}
        autosize
        maxRows={10}
        value={text}
        onChange={(event) => setText(event.target.value)}
        onKeyDown={({ key, ctrlKey, metaKey }) => key === "Enter" && (ctrlKey || metaKey) && send()}
      />
      {text.trim() && (
        <Button loading={sending} onClick={send}>
          {action}
        </Button>
      )}
    </Group>
  );
}
