import { TextInput } from "@mantine/core";
import { Brackets } from "lucide-react";
import { Link } from "react-router";
import type { Schemas } from "@/api/types";
import { usePaths } from "@/app/workspace";
import { bound, CommentField, EquationsField } from "@/features/rows/fields";
import { Related } from "@/features/rows/Related";
import type { FieldsProps } from "@/features/rows/RowForm";
import { useFirstPage } from "@/features/rows/RowTable";
import type { Content } from "@/features/rows/routes";
import { type Table, TablePage } from "@/features/rows/TablePage";
import { usages } from "@/features/search/Usages";
import { counted } from "@/ui/format";

type Row = Schemas["TemplateRow"];

function TemplateFields(fields: FieldsProps<Content<Row>>) {
  const { value, change, readOnly, fault } = fields;
  return (
    <>
      <TextInput
        label="Name"
        description="@name describes a word. #name describes the nodes of a tree."
        required
        withAsterisk={false}
        autoFocus={!value.name}
        {...bound(fields, "name")}
      />
      <EquationsField
        label="Equations"
        example={value.name.startsWith("#") ? "V.b:<mode> = ind" : "<agr num> = sing"}
        value={value.equations}
        onChange={readOnly ? undefined : (equations) => change({ equations })}
        fault={fault}
      />
      <CommentField {...fields} />
    </>
  );
}

function TemplateUses({ row: { name } }: { row: Row }) {
  const paths = usePaths();
  const count = useFirstPage(usages({ of: "template", name })).data?.count;
  if (count === undefined) return null;
  const link = (
    <Link key="uses" className="quiet-link" to={paths.page("search", { uses: "template", name })}>
      {counted(count, "place")}
    </Link>
  );
  return <Related links={{ "Used in": [count ? link : "no place"] }} />;
}

const templates: Table<"templates"> = {
  route: "templates",
  title: "Feature templates",
  icon: Brackets,
  nouns: ["template", "templates"],
  about:
    "A template names some equations, for word forms, entries and other templates to use. A new name reaches all that use it.",
  filters: { feature: "Feature", value: "Value" },
  name: { title: "Name", width: "28%", face: "code", of: (template) => template.name },
  columns: [
    {
      title: "Equations",
      cell: ({ equations }) => (
        <code className="muted">
          {equations
            .split("\n")
            .map((line) => line.trim().replace(/,$/, ""))
            .filter((line) => line && !line.startsWith(";"))
            .join(", ")}
        </code>
      ),
    },
  ],
  blank: (name) => ({ name, equations: "", comment: "" }),
  Fields: TemplateFields,
  Related: TemplateUses,
};

export default function TemplatesPage() {
  return <TablePage table={templates} />;
}
