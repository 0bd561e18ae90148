import { met } from "../check/coerce";
import { call, constant, type Term } from "../planner/term";
import { argument, counted, define, type Definition, DOUBLE, INTEGER, type Use } from "./define";

const window = (usage: string, description: string, make: Definition["make"]) =>
  define(usage, description, make, { kind: "window" });

const ranking = (name: string, description: string, type = INTEGER) =>
  window(`${name}()`, description, (use) =>
    use.overRows(name, type, counted(use, 0), { isOrdered: name === "row_number" }),
  );

const asInt = (use: Use, given: Term, role: string) => call("$1::int", INTEGER, argument(use, given, INTEGER, role));

const neighbour = (name: string, way: string) =>
  window(`${name}(value, rows?, default?)`, `That of the row so many ${way}`, (use) => {
    const [given, rows = constant(1, INTEGER), otherwise] = counted(use, 1, 3);
    const [value = given, ...fallback] = met([given, ...(otherwise ? [otherwise] : [])], name, use.at, "values");
    return use.overRows(name, value.type, [value, asInt(use, rows, "distance"), ...fallback], { isOrdered: true });
  });

const ofFrame = (name: string, usage: string, description: string) =>
  window(usage, description, (use) => {
    const [value, ...place] = counted(use, usage.split(",").length);
    return use.overRows(name, value.type, [value, ...place.map((given) => asInt(use, given, "place"))]);
  });

export const WINDOWS: Definition[] = [
  ranking("row_number", "Its place, from 1"),
  ranking("rank", "The same, shared by ties, with gaps"),
  ranking("dense_rank", "The same without gaps"),
  ranking("percent_rank", "Its rank from 0 to 1", DOUBLE),
  ranking("cume_dist", "The share of rows up to it", DOUBLE),
  window("ntile(parts)", "Which of so many equal parts it is in", (use) =>
    use.overRows("ntile", INTEGER, [asInt(use, counted(use, 1)[0], "number")]),
  ),
  neighbour("lag", "before"),
  neighbour("lead", "after"),
  ofFrame("first_value", "first_value(value)", "That of the frame's first row"),
  ofFrame("last_value", "last_value(value)", "That of its last row"),
  ofFrame("nth_value", "nth_value(value, place)", "That of its row at a place"),
];
