import type { ElementContent } from "hast";
import type { ExtraProps } from "react-markdown";
import { CodeBlock } from "./code-block";

const textOf = (node: ElementContent): string =>
  node.type === "element" ? node.children.map(textOf).join("") : "value" in node ? node.value : "";

/** Stands in for `pre` in rendered Markdown. */
export function MarkdownCode({ node }: ExtraProps) {
  return <CodeBlock what="code" code={node ? textOf(node).replace(/\n$/, "") : ""} />;
}
