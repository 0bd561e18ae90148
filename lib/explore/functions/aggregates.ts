import { refuse } from "@/lib/plan/mistake";
import { arrayOf, type DataType, isNumber, isText } from "@/lib/plan/types";
import { cast } from "../check/cast";
import { definite, described } from "../check/coerce";
import { fromItem, toItem } from "../compile/storage";
import { call, constant, type Term } from "../planner/term";
import {
  argument,
  BOOLEAN,
  counted,
  define,
  type Definition,
  DOUBLE,
  fixed,
  INTEGER,
  JSON_TYPE,
  resolved,
  signaturesOf,
  STRING,
  type Use,
} from "./define";

const aggregate = (usage: string, description: string, make: Definition["make"], others: string[] = []) =>
  define(usage, description, make, { kind: "aggregate", names: [usage.replace(/\(.*/, ""), ...others] });

function typed(name: string, description: string, given: string[], others?: string[]): Definition {
  const signatures = signaturesOf(...given);
  function make(use: Use): Term {
    const { args, returns } = resolved(use, signatures);
    const result = use.overRows(name, returns, args);
    // For a column that is stored in 32 bits, PostgreSQL's sum is an integer.
    return name === "sum" && returns.kind === "decimal" ? call("$1::numeric", returns, result) : result;
  }
  return aggregate(`${name}(value)`, description, make, others);
}

const SPREAD = ["integer -> decimal", "decimal -> decimal", "double -> double"];
const isOrdered = (type: DataType) =>
  isNumber(type) || isText(type) || ["date", "timestamp", "interval"].includes(type.kind);

function orderedValue(use: Use, given: Term): Term {
  return isOrdered(given.type)
    ? definite(given)
    : refuse(`${use.name} needs a number, a text or a time, and this is ${described(given)}.`, given.at);
}

function extreme(name: "min" | "max", description: string): Definition {
  return aggregate(`${name}(value)`, description, (use) => {
    const value = orderedValue(use, counted(use, 1)[0]);
    return use.overRows(name, value.type, [value]);
  });
}

function percentile(use: Use, name: string, given: Term, share: Term): Term {
  const fraction = Number(fixed(use, share, DOUBLE, "fraction"));
  if (!(fraction >= 0 && fraction <= 1)) refuse("The fraction must be from 0 to 1, as 0.95 is.", share.at);
  const isExact = name === "percentile_disc" || given.type.kind === "interval";
  const value = isExact ? orderedValue(use, given) : argument(use, given, DOUBLE, "value");
  return use.overRows(name, value.type, [constant(fraction, DOUBLE)], { withinGroup: value });
}

function arrayAgg(use: Use, only?: Term): Term {
  const value = definite(counted(use, 1)[0]);
  const item = value.type.kind === "array" ? call(toItem(value.type, "$1"), value.type, value) : value;
  return use.overRows("array_agg", arrayOf(value.type), [item], { isOrdered: true, only });
}

function end(name: "first" | "last", place: string): Definition {
  return aggregate(`${name}(value)`, `That of the ${name} row, by ORDER BY or the order so far`, (use) => {
    const { type } = counted(use, 1)[0];
    return call(fromItem(type, `($1)[${place}]`), type, arrayAgg(use));
  });
}

export const AGGREGATES: Definition[] = [
  aggregate("count(value?)", "How many are not null; count(*) counts rows", (use) =>
    use.overRows("count", INTEGER, counted(use, 0, 1)),
  ),
  typed("sum", "Their sum. That of integers is a decimal.", [
    "integer -> decimal",
    ...["decimal", "float", "double", "interval"].map((kind) => `${kind} -> ${kind}`),
  ]),
  typed("avg", "Their mean", [...SPREAD, "interval -> interval"], ["mean"]),
  extreme("min", "The smallest"),
  extreme("max", "The largest"),
  typed("stddev", "The standard deviation of a sample", SPREAD, ["stddev_samp"]),
  typed("variance", "The variance of a sample", SPREAD, ["var_samp"]),
  typed("stddev_pop", "The standard deviation of them all", SPREAD),
  typed("var_pop", "The variance of them all", SPREAD),
  { ...typed("corr", "The correlation", ["double, double -> double"]), usage: "corr(y, x)" },
  {
    ...typed("regr_slope", "The slope of the line that fits best", ["double, double -> double"]),
    usage: "regr_slope(y, x)",
  },
  typed("bool_and", "Whether all are true", ["boolean -> boolean"], ["every"]),
  typed("bool_or", "Whether any is true", ["boolean -> boolean"]),
  aggregate("median(value)", "The middle one, or between the two", (use) =>
    percentile(use, "percentile_cont", counted(use, 1)[0], constant(0.5, DOUBLE)),
  ),
  ...Object.entries({ percentile_cont: "between two values if need be", percentile_disc: "as one of the values" }).map(
    ([name, how]) =>
      aggregate(`${name}(value, fraction)`, `The percentile, ${how}; also with WITHIN GROUP`, (use) => {
        const [value, share] = counted(use, 2);
        return percentile(use, name, value, share);
      }),
  ),
  aggregate("mode(value)", "The commonest", (use) => {
    const value = definite(counted(use, 1)[0]);
    return use.overRows("mode", value.type, [], { withinGroup: value });
  }),
  aggregate("string_agg(text, separator)", "All as one text", (use) =>
    use.overRows(
      "string_agg",
      STRING,
      counted(use, 2).map((arg) => argument(use, arg, STRING, "text")),
      { isOrdered: true },
    ),
  ),
  aggregate("array_agg(value)", "All as an array", arrayAgg),
  aggregate(
    "jsonb_agg(value)",
    "All as an array of JSON",
    (use) => use.overRows("jsonb_agg", JSON_TYPE, counted(use, 1), { isOrdered: true }),
    ["json_agg"],
  ),
  aggregate(
    "jsonb_object_agg(key, value)",
    "All as an object",
    (use) => {
      const [key, value] = counted(use, 2);
      return use.overRows("jsonb_object_agg", JSON_TYPE, [cast(definite(key), STRING), value], { isOrdered: true });
    },
    ["json_object_agg"],
  ),
  aggregate("any_value(value)", "One that is not null", (use) => {
    const value = definite(counted(use, 1)[0]);
    return call(fromItem(value.type, "($1)[1]"), value.type, arrayAgg(use, call("($1 IS NOT NULL)", BOOLEAN, value)));
  }),
  end("first", "1"),
  end("last", "cardinality($1)"),
];
