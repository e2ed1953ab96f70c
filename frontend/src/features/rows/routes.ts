/** The four tables have routes of one shape, which differ only in what a row holds. */
import { AT, api, unwrap } from "@/api/client";
import type { At } from "@/api/queries";
import type { Schemas } from "@/api/types";
import type { Listing } from "./RowTable";

interface Rows {
  entries: Schemas["EntryRow"];
  defaults: Schemas["EntryRow"];
  forms: Schemas["FormRow"];
  templates: Schemas["TemplateRow"];
}

export type Route = keyof Rows;
export type RowOf<R extends Route> = Rows[R];

export type Head = Pick<Rows[Route], "id" | "etag" | "change" | "step">;
export type Content<Row extends Head> = Omit<Row, keyof Head>;

export function contentOf<Row extends Head>({
  id,
  etag,
  change,
  step,
  ...content
}: Row): Content<Row> {
  return content;
}

export function routesOf<R extends Route>(route: R) {
  type Row = Rows[R];
  const all = `${AT}/${route as Route}/` as const;
  const one = `${all}{id}/` as const;
  const params = (at: At, id: number, etag: string) => ({
    path: { ...at, id },
    header: { "If-Match": etag },
  });
  return {
    listing: (filters: Record<string, string>): Listing<Row> => ({
      key: [route, filters],
      read: (path, page, signal) =>
        unwrap(api.GET(all, { params: { path, query: { ...filters, ...page } }, signal })) as never,
    }),
    get: (at: At, id: number) =>
      unwrap(api.GET(one, { params: { path: { ...at, id } } })) as Promise<Row>,
    create: (path: At, body: Content<Row>) =>
      unwrap(api.POST(all, { params: { path }, body: body as never })) as Promise<Row>,
    update: (at: At, id: number, etag: string, body: Content<Row>) =>
      unwrap(api.PUT(one, { params: params(at, id, etag), body: body as never })) as Promise<Row>,
    remove: (at: At, id: number, etag: string) =>
      unwrap(api.DELETE(one, { params: params(at, id, etag) })),
  };
}
