import { refuse, refuseName } from "@/lib/plan/mistake";
import type { Expression, Output, Select } from "@/lib/plan/plan";
import { fieldsOf } from "../functions/collections";
import { filtered } from "../planner/filter";
import { firstOfEach, grouped } from "../planner/group";
import { type Field, mapTerms, type Relation, reordered, shownFields, withRowsRead } from "../planner/relation";
import { has, partsOf, type Term } from "../planner/term";
import { definite } from "./coerce";
import { type Context, countParts, findField, type Place, placeIn, tablesOf } from "./context";
import { conditionOf, termOf } from "./expression";
import { orderingOf } from "./ordering";

/** As PostgreSQL names it, where that is a word. */
function nameOf(expression: Expression): string | undefined {
  if (expression.kind === "column" || expression.kind === "parameter") return expression.name;
  if (expression.kind === "cast") return nameOf(expression.value);
  if (expression.kind !== "call") return undefined;
  const [whole, part] = expression.args;
  if (
    /^(?:field|->>?)$/.test(expression.name) &&
    part?.kind === "value" &&
    typeof part.value === "string" &&
    part.value
  )
    return part.value;
  return expression.name === "item" && whole ? nameOf(whole) : /^[a-z]\w+$/.exec(expression.name)?.[0];
}

/** A null stays loose, so that a union can give it the type of its other side. */
export const asField = (term: Term) => (term.kind === "value" && term.value === null ? term : definite(term));

function allOf({ table, except = [], at }: Extract<Output, { all: true }>, input: Relation): Field[] {
  const struct = table && findField(input.fields, { name: table, at })?.term;
  const fields =
    struct && struct.type.kind === "struct"
      ? fieldsOf(struct)
      : table
        ? input.fields.filter((field) => field.table === table)
        : shownFields(input);
  if (table && fields.length === 0) refuseName("table", table, tablesOf(input.fields), at);
  const names = fields.map(({ name }) => name);
  for (const name of except) if (!names.includes(name)) refuseName("column", name, names, at);
  return fields
    .filter(({ name }) => !except.includes(name))
    .map((field) => ({ ...field, isHidden: false, term: { ...field.term, at, written: field.name } }));
}

function outputsOf({ columns }: Select, input: Relation, place: Place): Field[] {
  const fields = columns.flatMap((output, index): Field[] => {
    if ("all" in output) {
      countParts(place.context, input.fields);
      return allOf(output, input);
    }
    const { value, name = nameOf(value) ?? `column${index + 1}` } = output;
    const table = value.kind === "column" && !output.name ? findField(input.fields, value)?.table : undefined;
    return [{ name, table, term: asField(termOf(value, place)) }];
  });
  countParts(place.context, fields);
  if (fields.length === 0) refuse("This leaves no column. Select some, from a table.", undefined);
  return fields;
}

/** A whole number is a place among the outputs, and a bare name may be that of one. */
function keyOf(expression: Expression, outputs: Field[], place: Place, prefers: "input" | "output"): Term {
  if (expression.kind === "value" && typeof expression.value === "number" && expression.type === undefined) {
    const output = outputs[expression.value - 1];
    return (
      output?.term ?? refuse(`There is no column ${expression.value}: the result has ${outputs.length}.`, expression.at)
    );
  }
  if (expression.kind !== "column" || expression.table) return termOf(expression, place);
  const [first, second] = prefers === "input" ? [place.fields, outputs] : [outputs, place.fields];
  const found = findField(first, expression) ?? findField(second, expression);
  if (!found) return termOf(expression, { ...place, fields: [...outputs, ...place.fields] });
  return outputs.includes(found) ? found.term : termOf(expression, place);
}

/** The parts of SQL's SELECT, in the order in which SQL takes them. */
export function selected(input: Relation, select: Select, context: Context): Relation {
  const place = { ...placeIn(input, context), isGrouped: Boolean(select.group_by ?? select.having) };
  const fields = outputsOf(select, input, place);
  const key = (prefers: "input" | "output") => (of: Expression) => {
    const term = definite(keyOf(of, fields, place, prefers));
    countParts(context, [{ term }]);
    return term;
  };
  const order = select.order_by?.map((by) => orderingOf(by, key("output")(by.by)));
  const having = select.having && conditionOf(select.having, place);
  const keys = select.group_by?.map(key("input"));
  let each = Array.isArray(select.distinct) ? select.distinct.map(key("output")) : [];

  const terms = [...fields.map(({ term }) => term), ...(order ?? []).map(({ by }) => by), ...each];
  const [first, second] = new Map(
    terms.flatMap((term) => partsOf(term, ({ kind }) => kind === "explode")).map((part) => [part.key, part]),
  ).values();
  if (first && second) refuse("One SELECT can unnest only one array. Put the other in FROM.", second.at);
  const misplaced = keys?.find((term) => has(term, "aggregate") || has(term, "window"));
  if (misplaced)
    refuse("Rows cannot be grouped by an aggregate or a window. Compute it in a subquery first.", misplaced.at);
  if (having && (has(having, "window") || has(having, "explode")))
    refuse("A window or unnest cannot stand in HAVING. Compute it in a subquery first.", having.at);

  let result: Relation = { ...input, fields, order: order ?? input.order };
  if (keys ?? having ?? terms.some((term) => has(term, "aggregate"))) {
    const rule = "in GROUP BY, or inside an aggregate such as min(…)";
    const { groups, regroup } = grouped(input, keys ?? [], having ? [...terms, having] : terms, rule);
    result = mapTerms({ ...groups, fields, order: order ?? [] }, regroup);
    each = each.map(regroup);
    if (having) result = filtered(result, regroup(having));
  }
  if (each.length > 0) {
    const hidden = each.map((term) => ({ name: "", term }));
    const read = withRowsRead({ ...result, fields: [...hidden, ...result.fields] });
    const keys = read.fields.slice(0, each.length).map(({ term }) => term);
    return firstOfEach({ ...read, fields: read.fields.slice(each.length) }, keys);
  }
  result = withRowsRead(result);
  if (select.distinct !== true) return result;

  const shown = result.fields.map(({ term }) => term);
  const { groups, regroup } = grouped(result, shown, [], "among the columns of SELECT DISTINCT, to order by it");
  const isKept = order ?? result.order.every(({ by }) => shown.some(({ key }) => key === by.key));
  return {
    ...mapTerms({ ...groups, fields: result.fields }, regroup),
    order: isKept ? reordered(result.order, regroup) : [],
  };
}
