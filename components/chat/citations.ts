import type { UIMessage } from "ai";
import type { Link, PhrasingContent, Root } from "mdast";
import { findAndReplace } from "mdast-util-find-and-replace";
import { SKIP, visit } from "unist-util-visit";
import { isRecord } from "@/lib/formats/fields";
import { links } from "@/lib/links";
import { tableSchema } from "@/lib/tools/table";

export type IdKind = "cluster" | "issue" | "error";
export type Citable = Record<IdKind, Set<string>>;

export const KIND_OF_COLUMN = new Map<string, IdKind>([
  ["cluster_id", "cluster"],
  ["issue_id", "issue"],
  ["other_issue_id", "issue"],
  ["error_id", "error"],
  ["event_id", "error"],
]);

export function linkToId(slug: string, kind: IdKind, id: string): string {
  if (kind === "issue") return links.issue(slug, Number(id));
  return links.browse(slug, kind === "error" ? { error: id } : { cluster: Number(id) });
}

/** The ids that tools have confirmed in a conversation. Only these become links, so an invented one leads nowhere. */
export function citableIds(messages: UIMessage[]): Citable {
  const citable: Citable = { cluster: new Set(), issue: new Set(), error: new Set() };
  for (const part of messages.flatMap(({ parts }) => parts)) {
    if (part.type !== "dynamic-tool" || part.state !== "output-available") continue;
    const rows = tableSchema.safeParse(part.output).data?.rows ?? [];
    for (const row of [part.input, ...rows].filter(isRecord)) {
      for (const [column, kind] of KIND_OF_COLUMN) {
        const id = row[column];
        if (typeof id === "string" || typeof id === "number") citable[kind].add(String(id));
      }
    }
  }
  return citable;
}

/** A shorter error id could be an ordinary word or number, so it is linked only in backticks. */
const BARE_ERROR_ID = /\w[\w.:-]{4,}\w/g;

/** A remark plugin that links cited ids. Every other link and image is turned into text: strangers may have written it. */
export function remarkCitations({ slug, citable }: { slug: string; citable: Citable }) {
  const cite = (kind: IdKind, id: string, shown: PhrasingContent): Link | false =>
    citable[kind].has(id) && { type: "link", url: linkToId(slug, kind, id), children: [shown] };

  return (tree: Root) => {
    visit(tree, (node, index, parent) => {
      if (!parent || index === undefined) return;
      if (node.type === "link" || node.type === "linkReference") {
        parent.children.splice(index, 1, ...node.children);
        return index;
      }
      if (node.type === "image" || node.type === "imageReference")
        parent.children[index] = { type: "text", value: node.alt ?? "" };
      if (node.type === "inlineCode") parent.children[index] = cite("error", node.value, node) || node;
      return node.type === "inlineCode" ? SKIP : undefined;
    });
    findAndReplace(
      tree,
      [
        [
          /\b(cluster|issue) #?(\d+)\b/gi,
          (value: string, kind: string, id: string) =>
            cite(/^c/i.test(kind) ? "cluster" : "issue", id, { type: "text", value }),
        ],
        [BARE_ERROR_ID, (value: string) => cite("error", value, { type: "text", value })],
      ],
      { ignore: "link" },
    );
  };
}
