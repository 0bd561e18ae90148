/** The part of a page's structure tree that is read here. */
export interface TagNode {
  role?: string;
  id?: string;
  children?: TagNode[];
}

/** What a tagged PDF, as browsers and word processors write it, says of a piece of text. */
export interface Tag {
  /** The paragraph, heading, list item or cell that it is in. */
  block?: TagNode;
  /** How many lists it is in. */
  depth?: number;
  item?: TagNode;
  row?: TagNode;
  table?: TagNode;
}

function within(tag: Tag, node: TagNode): Tag {
  const { role = "" } = node;
  if (tag.row) return tag.block === undefined ? { ...tag, block: node } : tag;
  // One row alone, or headings in the cells, make it the layout of a page.
  if (role === "Table") return rowsIn(node) > 1 && !hasHeading(node) ? { table: node } : tag;
  if (role === "TR" && tag.table) return { table: tag.table, row: node };
  if (role === "LI") return { block: node, item: node, depth: (tag.depth ?? 0) + 1 };
  return !tag.item && /^(?:P|H\d?|Caption|TOCI)$/.test(role) ? { ...tag, block: node } : tag;
}

export const isHeading = (node?: TagNode) => /^H\d?$/.test(node?.role ?? "");
const hasHeading = (node: TagNode): boolean => isHeading(node) || (node.children ?? []).some(hasHeading);
const rowsIn = (node: TagNode): number =>
  node.role === "TR" ? 1 : (node.children ?? []).reduce((sum, child) => sum + rowsIn(child), 0);

/** By the id of marked content. */
export function tagsOf(node: TagNode, around: Tag = {}, tags = new Map<string, Tag>()): Map<string, Tag> {
  if (node.id) tags.set(node.id, around);
  for (const child of node.children ?? []) tagsOf(child, within(around, node), tags);
  return tags;
}
