import { Button, NativeSelect } from "@mantine/core";
import { useState } from "react";
import { allPages, api, GRAMMAR, unwrap } from "@/api/client";
import { useAt, useSharedEdit, useSharedQuery } from "@/api/queries";
import type { Schemas } from "@/api/types";
import { useHasRole } from "@/app/workspace";
import { useSession } from "@/features/session/session";
import { FormDialog } from "@/ui/FormDialog";
import { when } from "@/ui/format";
import { Secret } from "@/ui/Secret";
import { Section } from "@/ui/Section";
import { Loaded } from "@/ui/states";

type Member = Schemas["Member"];
type Role = Member["role"];

const ROLES: Record<Role, string> = {
  viewer: "reads, parses and downloads",
  author: "edits drafts, comments and runs suites",
  reviewer: "edits, and approves and merges the drafts of others",
  owner: "edits, reviews, and manages the team",
};

function RoleField(props: { label: string; role: Role; onChange: (role: Role) => void }) {
  return (
    <NativeSelect
      aria-label={props.label}
      data={Object.keys(ROLES)}
      value={props.role}
      onChange={(event) => props.onChange(event.target.value as Role)}
    />
  );
}

export function Members() {
  const { grammar } = useAt();
  const owner = useHasRole("owner");
  const me = useSession().data?.user?.id;
  const [leaving, setLeaving] = useState<Member | null>(null);
  const members = useSharedQuery(["members", grammar], () =>
    allPages((query) => api.GET(`${GRAMMAR}/members/`, { params: { path: { grammar }, query } })),
  );
  const setRole = useSharedEdit(({ id, role }: Member) =>
    unwrap(
      api.PATCH(`${GRAMMAR}/members/{id}/`, { params: { path: { grammar, id } }, body: { role } }),
    ),
  );
  const remove = useSharedEdit(
    async (id: number) => {
      await unwrap(api.DELETE(`${GRAMMAR}/members/{id}/`, { params: { path: { grammar, id } } }));
      if (id === me) window.location.assign("/");
    },
    { quiet: true },
  );
  const verb = (member: Member) => (member.id === me ? "Leave" : "Remove");
  return (
    <Section title="Members">
      <Loaded query={members}>
        {(all) => (
          <ul className="rows">
            {all.map((each) => (
              <li key={each.id}>
                <strong className="spacer">{each.name}</strong>
                <span className="muted">{ROLES[each.role]}</span>
                {owner ? (
                  <RoleField
                    label={`Role of ${each.name}`}
                    role={each.role}
                    onChange={(role) => setRole.mutate({ ...each, role })}
                  />
                ) : (
                  <span className="chip">{each.role}</span>
                )}
                {(owner || each.id === me) && (
                  <Button variant="default" w={88} onClick={() => setLeaving(each)}>
                    {verb(each)}…
                  </Button>
                )}
              </li>
            ))}
          </ul>
        )}
      </Loaded>
      {leaving && (
        <FormDialog
          title={leaving.id === me ? "Leave the grammar?" : `Remove ${leaving.name}?`}
          action={verb(leaving)}
          danger
          onSubmit={() => remove.mutateAsync(leaving.id)}
          onClose={() => setLeaving(null)}
        >
          Only a new invitation opens the grammar to {leaving.id === me ? "you" : "them"} again.
          Drafts and comments stay.
        </FormDialog>
      )}
    </Section>
  );
}

export function Invitations() {
  const { grammar } = useAt();
  const path = { grammar };
  const [role, setRole] = useState<Role>("author");
  const open = useSharedQuery(["invitations", grammar], () =>
    allPages((query) => api.GET(`${GRAMMAR}/invitations/`, { params: { path, query } })),
  );
  const invite = useSharedEdit(() =>
    unwrap(api.POST(`${GRAMMAR}/invitations/`, { params: { path }, body: { role } })),
  );
  const revoke = useSharedEdit((id: number) =>
    unwrap(api.DELETE(`${GRAMMAR}/invitations/{id}/`, { params: { path: { grammar, id } } })),
  );
  const link = open.data?.some(({ id }) => id === invite.data?.id) && invite.data?.link;
  return (
    <Section title="Invitations">
      <ul className="rows">
        <li>
          <span className="muted spacer">The person you invite {ROLES[role]}.</span>
          <RoleField label="Role to invite as" role={role} onChange={setRole} />
          <Button loading={invite.isPending} onClick={() => invite.mutate()}>
            Make a link
          </Button>
        </li>
        {open.data?.map(({ id, role, inviter, expires }) => (
          <li key={id}>
            <span className="chip">{role}</span>
            <span className="muted spacer">
              from {inviter}, until {when(expires)}
            </span>
            <Button variant="default" size="compact-xs" onClick={() => revoke.mutate(id)}>
              Revoke
            </Button>
          </li>
        ))}
      </ul>
      {link && (
        <Secret label="Invitation link" hint="It works once, and is shown only now." value={link} />
      )}
    </Section>
  );
}
