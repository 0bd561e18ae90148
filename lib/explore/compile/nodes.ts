import { empty, join, type Sql, sql } from "@/lib/db/client";
import { storableJson } from "@/lib/text";
import { isPlainComparison } from "../planner/filter";
import { type Computed, type Node, type NodeOf, ownSlots, provides } from "../planner/node";
import { newId, type Slot, slotsOf, type Term } from "../planner/term";
import { type Block, blockOf, idsOf, nested, own, selectFrom, traceOf } from "./block";
import type { Compiler, Outer } from "./compiler";
import { MissingStage, rowsOfStage } from "./stage";
import { fromItem, fromJson, storedAs } from "./storage";

/** The writing of one node, of which only some columns are needed. */
class Writing {
  /** Those that come from its input. */
  readonly passed: Slot[];

  constructor(
    readonly compiler: Compiler,
    node: Node,
    readonly needs: Slot[],
    readonly outer: Outer,
  ) {
    const ids = new Set(ownSlots(node).map(({ id }) => id));
    this.passed = needs.filter(({ id }) => !ids.has(id));
  }

  readonly isNeeded = ({ slot }: { slot: Slot }) => this.needs.some(({ id }) => id === slot.id);
  readonly sql = (term: Term) => this.compiler.term(term, this.outer);
  readonly cell = ({ slot, term }: Computed) => sql`${this.sql(term)} AS ${own(slot.id)}`;
  readonly block = (node: Node, reads: Term[], outer = this.outer) =>
    blockOfNode(this.compiler, node, slotsOf(reads), outer);
}

function scan({ table, columns }: NodeOf<"scan">, { compiler, isNeeded }: Writing): Block {
  const { from, where, key, isFenced, guard } = table;
  const name = newId("s");
  const used = columns
    .filter(isNeeded)
    .map(({ slot, stored }) => ({ name: slot.id, type: storedAs(slot.type), sql: stored.sql }));
  const first = guard && used.length > 0 ? sql`${guard} AND` : empty;
  const source = { name, columns: used, from, where: sql`${first} ${where}`, key, isFenced };
  compiler.sources.push(source);
  // A query that has to run on a copy then copies only the rows that it wants.
  function narrow(comparison: Term): void {
    const stored = new Map(columns.map(({ slot, stored }) => [slot.id, sql`(${stored.sql})`]));
    source.where = sql`${source.where} AND ${compiler.term(comparison, stored)}`;
  }
  return { from: own(name), where: [], traces: [], narrow: isFenced ? undefined : narrow };
}

function aggregate({ input, keys, values }: NodeOf<"aggregate">, { block, cell, isNeeded }: Writing): Block {
  const columns = [...keys, ...values.filter(isNeeded)];
  const rows = block(
    input,
    columns.map(({ term }) => term),
  );
  const traces = rows.traces.length > 0 ? [newId()] : [];
  const cells = [
    ...columns.map(cell),
    ...traces.map((name) => sql`jsonb_agg(DISTINCT ${traceOf(rows)}) AS ${own(name)}`),
  ];
  const groups = keys.map((_, index) => index + 1).join(", ") || "()";
  return blockOf(sql`${selectFrom(rows, cells)} GROUP BY ${own(groups)}`, traces);
}

function limit(
  { input, order, count, offset, each }: NodeOf<"limit">,
  { compiler, block, needs, outer }: Writing,
): Block {
  const rows = block(input, [...needs, ...order.map(({ by }) => by)]);
  const distinct = each ? sql`DISTINCT ON (${join(idsOf(each))})` : empty;
  const bounds = sql`${count === undefined ? empty : sql`LIMIT ${count}::int8`} ${offset ? sql`OFFSET ${offset}::int8` : empty}`;
  return nested(
    rows,
    idsOf(slotsOf([...needs, ...(each ?? [])])),
    distinct,
    sql`${compiler.orderBy(order, outer)} ${bounds}`,
  );
}

function combination({ kind, all, slots, sides }: NodeOf<"union" | "intersect" | "except">, writing: Writing): Block {
  const isKept = (index: number) =>
    kind !== "union" || slots.some((slot, place) => place === index && writing.isNeeded({ slot }));
  const traces = kind === "union" && writing.compiler.isTraced ? [newId()] : [];
  const selects = sides.map(({ node, terms }) => {
    const kept = terms.filter((_, index) => isKept(index));
    const rows = writing.block(node, kept);
    return selectFrom(rows, [...kept.map(writing.sql), ...traces.map(() => traceOf(rows))]);
  });
  const names = [...slots.filter((_, index) => isKept(index)).map(({ id }) => id), ...traces];
  return blockOf(join(selects, ` ${kind.toUpperCase()} ${all ? "ALL " : ""}`), traces, names);
}

function joined({ how, left, right, on, outer: captured }: NodeOf<"join">, writing: Writing): Block {
  const reads = slotsOf([...writing.needs, ...(on ? [on] : []), ...(captured ?? []).map(({ term }) => term)]);
  const side = (node: Node, outer: Outer, isSealed: (block: Block) => boolean) => {
    const slots = reads.filter((slot) => provides(node, slot));
    const block = writing.block(node, slots, outer);
    return block.where.length > 0 || isSealed(block) ? nested(block, idsOf(slots)) : block;
  };
  const first = side(left, writing.outer, () => false);
  const inner = new Map([
    ...writing.outer,
    ...(captured ?? []).map(({ slot, term }) => [slot.id, writing.sql(term)] as const),
  ]);
  const second = side(right, inner, ({ isJoin }) => Boolean(captured ?? isJoin));
  const words = own(`${how.toUpperCase()} JOIN ${captured ? "LATERAL" : ""}`);
  const from = sql`${first.from} ${words} ${second.from} ON ${on ? writing.sql(on) : sql`true`}`;
  return { from, where: [], traces: [...first.traces, ...second.traces], isJoin: true };
}

function explode({ input, array, item, position, keepsEmpty }: NodeOf<"explode">, writing: Writing): Block {
  const rows = writing.block(input, [...writing.passed, array]);
  const cells = own(`${fromItem(item.type, "exploded")} AS ${item.id}, place AS ${position.id}`);
  const items = blockOf(
    sql`SELECT ${cells} FROM unnest(${writing.sql(array)}) WITH ORDINALITY items (exploded, place)`,
  );
  return {
    ...rows,
    from: sql`${rows.from} ${keepsEmpty ? sql`LEFT` : empty} JOIN LATERAL ${items.from} ON true`,
    isJoin: true,
    narrow: undefined,
  };
}

function asked(node: NodeOf<"ask">, { compiler, block, isNeeded, passed }: Writing): Block {
  const { input, answer } = node;
  const stage = compiler.stages.get(node.id);
  const isStaged = stage && passed.every(({ id }) => stage.columns.has(id));
  if (!isStaged && answer && !isNeeded(answer)) return block(input, passed);
  if (!isStaged) throw new MissingStage(node, passed);
  const [name, traces] = [newId("w"), compiler.isTraced ? [newId()] : []];
  const rows = rowsOfStage(stage, passed, answer && isNeeded(answer) ? answer.slot : undefined, traces[0]);
  compiler.stageRows.push(sql`${own(name)} AS MATERIALIZED (${rows})`);
  return { from: own(name), where: [], traces };
}

function shared({ input, columns }: NodeOf<"shared">, { compiler, isNeeded, cell }: Writing): Block {
  const used = columns.filter(isNeeded);
  const name = compiler.share(
    input,
    used.map(({ term }) => term),
  );
  const traces = compiler.isTraced ? [newId()] : [];
  const cells: Sql[] = [...used.map(cell), ...traces.map((trace) => own(`trace AS ${trace}`))];
  return blockOf(selectFrom({ from: own(name), where: [], traces: [] }, cells), traces);
}

/** A column that nothing needs is not written, and a function that nothing needs is never called. */
export function blockOfNode(compiler: Compiler, node: Node, needs: Slot[], outer: Outer): Block {
  const writing = new Writing(compiler, node, needs, outer);
  switch (node.kind) {
    case "scan":
      return scan(node, writing);
    case "values": {
      const rows = node.rows.map((row) => sql`(${join(row.map(writing.sql))})`);
      return blockOf(
        rows.length > 0 ? sql`VALUES ${join(rows)}` : sql`SELECT`,
        [],
        node.slots.map(({ id }) => id),
      );
    }
    case "rows": {
      const cells = node.slots.map(({ id, type }, index) => `${fromJson(type, `cells -> ${index}`)} AS ${id}`);
      const given = sql`jsonb_array_elements(${storableJson(node.rows)}::jsonb) WITH ORDINALITY given (cells, place)`;
      return blockOf(sql`SELECT ${own(cells.join(", "))}, place AS ${own(node.position.id)} FROM ${given}`);
    }
    case "filter": {
      const rows = writing.block(node.input, [...needs, node.where]);
      if (!rows.narrow || !isPlainComparison(node.where))
        return { ...rows, where: [...rows.where, writing.sql(node.where)] };
      rows.narrow(node.where);
      return rows;
    }
    case "project":
    case "window": {
      const columns = node.columns.filter(writing.isNeeded);
      const rows = writing.block(node.input, [...writing.passed, ...columns.map(({ term }) => term)]);
      return columns.length > 0 ? nested(rows, [...idsOf(writing.passed), ...columns.map(writing.cell)]) : rows;
    }
    case "aggregate":
      return aggregate(node, writing);
    case "limit":
      return limit(node, writing);
    case "join":
      return joined(node, writing);
    case "explode":
      return explode(node, writing);
    case "ask":
      return asked(node, writing);
    case "shared":
      return shared(node, writing);
    default:
      return combination(node, writing);
  }
}
