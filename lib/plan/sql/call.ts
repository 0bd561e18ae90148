import type { FuncCall, Node, RowExpr, WindowDef } from "libpg-query";
import { refuseName } from "../mistake";
import type { Call, Expression, FrameEdge, SortKey, Window } from "../plan";
import { lacks, nameOf, type Reading } from "./reading";

type Translate = (node: Node | undefined) => Expression;

const NULLS = { SORTBY_NULLS_FIRST: "first", SORTBY_NULLS_LAST: "last", SORTBY_NULLS_DEFAULT: undefined } as const;

/** PostgreSQL's FRAMEOPTION_ bits. Those of a frame's end are those of its start, doubled. */
const FRAME = { given: 0x1, range: 0x2, rows: 0x4, exclude: 0x38000, current: 0x200, before: 0x800, after: 0x2000 };

export function sortKeysOf(nodes: Node[], translate: Translate): SortKey[] {
  return nodes.map((node) => {
    const { node: key, sortby_dir, sortby_nulls = "SORTBY_NULLS_DEFAULT" } = "SortBy" in node ? node.SortBy : {};
    const by = translate(key);
    if (sortby_dir === "SORTBY_USING") lacks("ORDER BY … USING", by.at, "Write ASC or DESC.");
    return { by, descending: sortby_dir === "SORTBY_DESC", nulls: NULLS[sortby_nulls] };
  });
}

function frameOf({ frameOptions = 0, startOffset, endOffset }: WindowDef, translate: Translate): Window["frame"] {
  if (!(frameOptions & FRAME.given)) return undefined;
  if (frameOptions & FRAME.exclude) lacks("EXCLUDE in a window", undefined);
  function edge(bits: number, offset: Node | undefined): FrameEdge {
    if (bits & FRAME.before) return { preceding: translate(offset) };
    if (bits & FRAME.after) return { following: translate(offset) };
    return bits & FRAME.current ? 0 : "unbounded";
  }
  const unit = frameOptions & FRAME.range ? "range" : frameOptions & FRAME.rows ? "rows" : "groups";
  return { unit, start: edge(frameOptions, startOffset), end: edge(frameOptions >> 1, endOffset) };
}

/** @param earlier The windows of the WINDOW clause that it may build on. */
function windowOf(own: WindowDef, base: string | undefined, earlier: WindowDef[], translate: Translate, at?: number) {
  const index = earlier.findIndex(({ name }) => name === base);
  const named = earlier[index];
  if (base && !named)
    refuseName(
      "window",
      base,
      earlier.map(({ name = "" }) => name),
      at,
    );
  const given: Window = named ? windowOf(named, named.refname, earlier.slice(0, index), translate, at) : {};
  return {
    partition_by: own.partitionClause?.map(translate) ?? given.partition_by,
    order_by: own.orderClause ? sortKeysOf(own.orderClause, translate) : given.order_by,
    frame: frameOf(own, translate) ?? given.frame,
  } satisfies Window as Window;
}

export function callOf(call: FuncCall, reading: Reading, translate: Translate): Call {
  const { funcname, args: given = [], agg_order, agg_within_group, agg_distinct, agg_filter, over } = call;
  const at = reading.at(call);
  if (call.func_variadic) lacks("VARIADIC", at);
  // In count(DISTINCT (a, b)) a row means what a struct does.
  const asStruct = ({ args: fields = [] }: RowExpr): Expression => {
    const named = Object.fromEntries(fields.map((field, index) => [`f${index + 1}`, translate(field)]));
    return { kind: "call", name: "struct", args: [], named, at };
  };
  const args = given
    .filter((arg) => !("NamedArgExpr" in arg))
    .map((arg) => ("RowExpr" in arg ? asStruct(arg.RowExpr) : translate(arg)));
  const named = given.flatMap((arg) =>
    "NamedArgExpr" in arg ? [[arg.NamedArgExpr.name ?? "", translate(arg.NamedArgExpr.arg)] as const] : [],
  );
  const order = agg_order && sortKeysOf(agg_order, translate);
  return {
    kind: "call",
    name: nameOf(funcname, at),
    // percentile_cont(0.5) WITHIN GROUP (ORDER BY x) is percentile_cont(x, 0.5).
    args: agg_within_group ? [...(order ?? []).map(({ by }) => by), ...args] : args,
    named: named.length > 0 ? Object.fromEntries(named) : undefined,
    distinct: agg_distinct,
    filter: agg_filter && translate(agg_filter),
    order_by: order,
    over: over && windowOf(over, over.name ?? over.refname, reading.windows, translate, at),
    at,
  };
}
