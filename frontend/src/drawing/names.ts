/** A tree's name as in print: `alphanx0V` is αnx0V. */
export function printName(name: string): string {
  return name.replace(/^alpha/, "α").replace(/^beta/, "β");
}

/** The stored spelling of a name that may have been typed or pasted with a Greek prefix. */
export function storedName(name: string): string {
  return name.replace(/^α/, "alpha").replace(/^β/, "beta");
}

/** What equations call a node: `NP_0`, `VP`, `NP|PP_1`. */
export function nodeName(node: { label: readonly string[]; subscript: string }): string {
  const label = node.label.join("|");
  return node.subscript ? `${label}_${node.subscript}` : label;
}

export function childAddress(address: string, index: number): string {
  return address === "0" ? `${index + 1}` : `${address}.${index + 1}`;
}

/** A value as in print: a lone hyphen is a minus. */
export const printAtom = (atom: string) => atom.replace(/(?<=^|\/)-(?=$|\/)/g, "−");
