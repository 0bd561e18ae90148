import { empty, join, type Sql, sql } from "@/lib/db/client";
import type { Source, Statement } from "@/lib/db/read-only/statement";
import { LIMITS, pastLimit } from "@/lib/limits";
import { refuse } from "@/lib/plan/mistake";
import type { Node } from "../planner/node";
import { directionOf, newId, type Ordering, PLACEHOLDER, type Slot, slotsOf, type Term } from "../planner/term";
import { type Block, idsOf, own, selectFrom, traceOf } from "./block";
import { boundValue } from "./cells";
import { blockOfNode } from "./nodes";
import { MissingStage, type Stage } from "./stage";
import { storedAs } from "./storage";

/** The SQL that some columns stand for, such as those of a surrounding query. */
export type Outer = ReadonlyMap<string, Sql>;

interface Shared {
  node: Node;
  name: string;
  needs: Slot[];
}

/** Writes one statement. Its SQL is made of our own templates and ids alone: every value is bound. */
export class Compiler {
  readonly sources: Source[] = [];
  readonly stageRows: Sql[] = [];
  private readonly shared = new Map<number, Shared>();
  private parts = 0;

  constructor(
    readonly stages: ReadonlyMap<number, Stage>,
    readonly isTraced: boolean,
  ) {}

  term(whole: Term, outer: Outer): Sql {
    if (++this.parts > LIMITS.queryParts) throw pastLimit("queryParts");
    if (whole.kind === "value") return sql`${boundValue(whole.value, whole.type)}::${own(storedAs(whole.type))}`;
    if (whole.kind === "column") {
      if (!whole.isOuter) return outer.get(whole.id) ?? own(whole.id);
      const advice =
        "A function that runs outside the database cannot be in a subquery that reads the query around it. Use a join.";
      return outer.get(whole.id) ?? refuse(advice, whole.at);
    }
    if (!("template" in whole)) throw new Error(`A term of the kind ${whole.kind} has no node of its own.`);

    const args = whole.args.map((arg) => this.term(arg, outer));
    let subquery = empty;
    if (whole.kind === "subquery") {
      const inner = new Map([...outer, ...whole.outer.map((id, index) => [id, args[index] ?? empty] as const)]);
      const outputs = whole.output ? [whole.output] : [];
      const block = blockOfNode(this, whole.node, slotsOf(outputs), inner);
      subquery = selectFrom(
        block,
        outputs.map((output) => this.term(output, inner)),
      );
    }
    const pieces = whole.template.split(PLACEHOLDER);
    return join(
      pieces.map((piece, index) => (index % 2 === 0 ? own(piece) : (args[Number(piece) - 1] ?? subquery))),
      "",
    );
  }

  orderBy(order: Ordering[], outer: Outer): Sql {
    const keys = order.map((key) => sql`${this.term(key.by, outer)} ${own(directionOf(key))}`);
    return keys.length > 0 ? sql`ORDER BY ${join(keys)}` : empty;
  }

  /** The name under which a node's rows are computed once. */
  share(node: Node, needs: Slot[]): string {
    const known = this.shared.get(node.id);
    const name = known?.name ?? newId("w");
    this.shared.set(node.id, { node, name, needs: slotsOf([...(known?.needs ?? []), ...needs]) });
    return name;
  }

  /** The latest first, since only then is it known what is needed of the earlier ones. */
  private sharedRows(): Sql[] {
    const entries: Sql[] = [];
    while (this.shared.size > 0) {
      const { node, name, needs } = [...this.shared.values()].reduce((a, b) => (a.node.id > b.node.id ? a : b));
      this.shared.delete(node.id);
      const block = blockOfNode(this, node, needs, new Map());
      const trace = this.isTraced ? [sql`${traceOf(block)} AS trace`] : [];
      entries.unshift(sql`${own(name)} AS MATERIALIZED (${selectFrom(block, [...idsOf(needs), ...trace])})`);
    }
    return entries;
  }

  /** With a trace as its last cell, where they are kept. */
  statement(node: Node, cells: Term[], order: Ordering[], most?: number): Statement {
    const outer: Outer = new Map();
    const block: Block = blockOfNode(this, node, slotsOf([...cells, ...order.map(({ by }) => by)]), outer);
    // Under names of their own, or ORDER BY would take a cell for the column that it is made from.
    const list = cells.map((cell, index) => sql`${this.term(cell, outer)} AS ${own(`cell${index}`)}`);
    const rows = selectFrom(block, this.isTraced ? [...list, traceOf(block)] : list);
    const select = sql`${rows} ${this.orderBy(order, outer)} ${most === undefined ? empty : sql`LIMIT ${most}::int8`}`;
    const shared = this.sharedRows();
    return { sources: this.sources, shared: [...this.stageRows, ...shared], select };
  }
}

/** Writes every statement of a query for no rows, which shows the mistakes that only the compiler can find. */
export function tryCompiling(node: Node, cells: Term[], order: Ordering[], stages = new Map<number, Stage>()): void {
  for (;;) {
    try {
      return void new Compiler(stages, false).statement(node, cells, order);
    } catch (error) {
      if (!(error instanceof MissingStage)) throw error;
      const { node: missing, slots } = error;
      tryCompiling(missing.input, [...slots, ...(missing.answer?.term.args ?? [])], [], stages);
      stages.set(missing.id, { columns: new Map(slots.map(({ id }) => [id, []])), traces: [], places: [], values: [] });
    }
  }
}
