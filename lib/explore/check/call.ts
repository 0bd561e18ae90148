import { refuse, refuseName } from "@/lib/plan/mistake";
import type { Call } from "@/lib/plan/plan";
import { FUNCTIONS } from "../functions";
import type { Term } from "../planner/term";
import type { Place } from "./context";
import { type Check, overRows } from "./over-rows";

const OF_OTHER_DIALECTS = new Map(
  Object.entries({
    ifnull: "coalesce",
    nvl: "coalesce",
    if: "CASE",
    iif: "CASE",
    len: "length",
    datediff: "a - b",
    dateadd: "time + interval '1 day'",
    strftime: "to_char",
    group_concat: "string_agg",
    count_if: "count(*) FILTER (WHERE …)",
    levenshtein: "fuzzy_ratio",
    jsonb_path_query: "jq",
    jsonb_extract_path_text: "#>>",
    to_tsvector: "similarity or ILIKE",
    clock_timestamp: "now()",
  }),
);

export function callOf(call: Call, place: Place, check: Check): Term {
  const { name, at } = call;
  const definition = FUNCTIONS.get(name);
  if (!definition) {
    if (/^\W/.test(name)) refuse(`There is no operator ${name}. describe_functions lists them.`, at);
    const instead = OF_OTHER_DIALECTS.get(name);
    const names = [...FUNCTIONS.keys()].filter((each) => name.length > 3 && each.length > 3);
    refuseName(
      "function",
      name,
      instead ? [] : names,
      at,
      instead ? `Use ${instead}.` : "describe_functions lists them.",
    );
  }
  const { kind, options = [] } = definition;
  if (kind === "join" ? !place.isJoin : kind && place.forbids) {
    if (kind === "join") refuse(`${name} can only be a condition of a join, alone or with AND.`, at);
    const way =
      kind === "aggregate" && !call.over ? "Use HAVING, or filter after grouping." : "Compute it in a subquery first.";
    refuse(`${name} cannot stand in ${place.forbids}. ${way}`, at);
  }
  if (kind === "window" && !call.over) refuse(`${name} needs OVER (…).`, at);
  const extra = (call.over && kind !== "window") || call.distinct || call.filter || call.order_by;
  if (extra && kind !== "aggregate")
    refuse(`${name} is no aggregate, so it takes no DISTINCT, FILTER, ORDER BY or OVER.`, at);

  const within = { ...place, isJoin: place.isJoin && name === "and" };
  const named = Object.entries(call.named ?? {}).map(([option, value]) => {
    if (options !== "any" && !options.includes(option))
      refuseName(`named argument of ${name}`, option, options, value.at);
    return [option, check(value, within)] as const;
  });
  const args = call.args.map((arg) => check(arg, within));
  const { checking } = place.context;
  const use = { name, usage: definition.usage, args, named: new Map(named), at, checking };
  return { ...definition.make({ ...use, overRows: overRows(call, kind, within, check) }), written: undefined };
}
