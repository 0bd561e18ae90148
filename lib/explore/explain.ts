import type { Scope } from "@/lib/auth/scope";
import { estimatedRows } from "@/lib/db/read-only/run";
import type { Statement } from "@/lib/db/read-only/statement";
import { type Explanation, explanationSchema } from "@/lib/plan/results";
import { spelled } from "@/lib/plan/types";
import { describeNode } from "./describe";
import { NO_WORK } from "./execution";
import { inputsOf, type Node } from "./planner/node";
import { placingMistakes } from "./prepare";
import { rehearse } from "./rehearse";
import { prepareRun, type RunRequest } from "./run";

/** Each costs a statement of its own. */
const MOST_ESTIMATES = 30;

const sharedIn = (node: Node): Node[] => (node.kind === "shared" ? [node] : inputsOf(node).flatMap(sharedIn));

/** Inputs first. The right side of a lateral join cannot be counted by itself. */
function inOrder(node: Node, seen = new Set<Node>()): Node[] {
  if (seen.has(node)) return [];
  seen.add(node);
  const inputs = node.kind === "join" && node.outer ? [node.left, ...sharedIn(node.right)] : inputsOf(node);
  return [...inputs.flatMap((input) => inOrder(input, seen)), node];
}

/** The steps of a query, with what each is expected to take. It calls no language model. */
export function explainQuery(scope: Scope, given: RunRequest, signal?: AbortSignal): Promise<Explanation> {
  return placingMistakes(
    given,
    async () => {
      const { prepared, run, final } = await prepareRun(scope, given, { signal });
      const { execution, forecast } = await rehearse(run, final);
      const nodes = inOrder(final.node);
      const asked = new Map(execution.asked);

      const relational = nodes.filter(describeNode);
      const statements: Statement[] = [];
      const isKnown = (node: Node) => !forecast.note || node.cost === 0;
      const estimated = relational.filter(isKnown).slice(0, MOST_ESTIMATES);
      for (const node of estimated) statements.push(await execution.statement(node, []));
      const estimates = await estimatedRows(statements, { signal });

      const inSubqueries = [...asked].flatMap(([id, metrics]) => (nodes.some((node) => node.id === id) ? [] : metrics));
      const steps = nodes.flatMap((node) => {
        const described = describeNode(node);
        return described
          ? { ...NO_WORK, ...described, rows: estimates[estimated.indexOf(node)] ?? null }
          : (asked.get(node.id) ?? []);
      });
      return explanationSchema.parse({
        columns: prepared.columns.map(spelled),
        steps: [...inSubqueries, ...steps].map((step, index) => ({ ...step, step: index + 1 })),
        ...forecast,
      });
    },
    signal,
  );
}
