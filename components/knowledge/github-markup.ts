import type { Root } from "mdast";
import { visit } from "unist-util-visit";

const ALERT = /^\[!(note|tip|important|warning|caution)\]/i;
/** These only fold or dress what stands between them. */
const DRESSING = /<\/?(?:details(?: open)?|summary|kbd)>/gi;
const BREAK = /^<br ?\/?>$/i;

/** A remark plugin for what runbooks take from GitHub. All other HTML stays text. */
export function remarkGitHubMarkup() {
  return (tree: Root) => {
    visit(tree, "blockquote", ({ children: [paragraph] }) => {
      const first = paragraph?.type === "paragraph" ? paragraph.children[0] : undefined;
      const kind = first?.type === "text" && ALERT.exec(first.value)?.[1];
      if (!kind || paragraph?.type !== "paragraph") return;
      first.value = first.value.replace(ALERT, "");
      paragraph.children.unshift({ type: "strong", children: [{ type: "text", value: `${kind.toUpperCase()}:` }] });
    });
    visit(tree, "html", (node, index, parent) => {
      if (parent && index !== undefined && BREAK.test(node.value)) parent.children[index] = { type: "break" };
      else node.value = node.value.replace(DRESSING, "");
    });
  };
}
