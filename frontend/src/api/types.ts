import type { components } from "./schema";

/** Every shape of the API, by its name in openapi.json. */
export type Schemas = components["schemas"];

export type Avm = Schemas["Avm"];
export type DrawnNode = Schemas["DrawnNode"];
export type EntryView = Schemas["EntryView"];
export type Job = Schemas["Job"];
export type Node = Schemas["Node"];
export type Problem = Schemas["Problem"];
export type Tree = Schemas["Tree"];
export type TreeRow = Schemas["TreeRow"];
export type TreeSummary = Schemas["TreeSummary"];
export type FamilyRow = Schemas["FamilyRow"];
export type NodeKind = DrawnNode["kind"];
export type Change = NonNullable<Avm["change"]>;
