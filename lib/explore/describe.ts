// A plan's nodes in words.
import { oneLine, plural, shorten } from "@/lib/text";
import { inputsOf, type Node, passedThrough } from "./planner/node";
import type { Slot, Term } from "./planner/term";
import type { Work } from "./planner/work";

export function describeWork(work: Work): string {
  if (work.by === "embedding") return "clusters" in work ? plural(work.clusters, "cluster") : "";
  if (work.by === "thread") return work.name === "heading_chunks" ? "" : shorten(String(work.option ?? ""), 120);
  const { enum: labels, properties = {} } = work.shape;
  return shorten(oneLine(work.instruction || (labels ?? Object.keys(properties)).join(", ")), 120);
}

const namesIn = (term: Term): string[] => (term.written ? [term.written] : term.args.flatMap(namesIn));
const listed = (before: string, terms: Term[]) => {
  const names = [...new Set(terms.flatMap(namesIn))].join(", ");
  return names && `${before} ${names}`;
};

/** Undefined for one that is no step to a reader. */
export function describeNode(node: Node): { operation: string; detail: string } | undefined {
  const as = (operation: string, ...details: (string | false | undefined)[]) => ({
    operation,
    detail: details.filter(Boolean).join(" "),
  });
  switch (node.kind) {
    case "scan":
      return as("scan", node.table.name);
    case "values":
    case "rows":
      return node.rows.length > 0 ? as("values") : undefined;
    case "filter":
      return as("filter", listed("on", [node.where]));
    case "aggregate":
      return as(
        node.values.length > 0 ? "aggregate" : "distinct",
        listed(
          "by",
          node.keys.map(({ term }) => term),
        ),
      );
    case "limit": {
      const order = listed(
        "by",
        node.order.map(({ by }) => by),
      );
      return node.each
        ? as("first of each", order)
        : as(node.count === undefined ? "sort" : "limit", node.count?.toString(), order);
    }
    case "join":
      return as(
        `${node.on || node.outer ? node.how : "cross"} join`,
        node.label ?? (node.on && listed("on", [node.on])),
      );
    case "explode":
      return as("explode", listed("of", [node.array]));
    case "project":
    case "shared":
    case "ask":
      return undefined;
    default:
      return as(node.kind);
  }
}

/** What one statement does. @param stepOf The step that answered a node, if one has. */
export function summaryOf(top: Node, stepOf: (node: Node) => number | undefined): string {
  const seen = new Set<Node>();
  function parts(node: Node): string[] {
    if (seen.has(node)) return [];
    const [step, own] = [stepOf(node), describeNode(node)];
    seen.add(node);
    if (step) return [`the rows of step ${step}`];
    return [...inputsOf(node).flatMap(parts), ...(own ? [`${own.operation} ${own.detail}`.trim()] : [])];
  }
  return shorten(parts(top).join("; "), 300);
}

/** The column that names the rows of a node, where they are still those of a table. */
export function identityOf(node: Node): { name: string; slot: Slot } | undefined {
  const [first] = node.kind === "scan" ? node.columns : [];
  if (first) return { name: first.stored.name, slot: first.slot };
  const [input] = passedThrough(node);
  return input && identityOf(input);
}
