import { plain } from "@/lib/plan/types";
import { call, has, placesOf, replaced, slotsOf, type Term, withArgs } from "./term";

export type Branching = "case" | "coalesce" | "or" | "and";

/** What holds of an earlier part where a later one is still needed. */
const GOES_ON = { case: "IS NOT TRUE", coalesce: "IS NULL", or: "IS NOT TRUE", and: "IS NOT FALSE" };

const GUARD = "CASE WHEN $1 THEN $2 END";

type Test = [part: Term, holds: string];

/** In the other rows a function outside the database is given a null, which costs nothing and cannot fail. */
function askedOnlyIf(branch: Term, tests: Test[], answered: ReadonlyMap<string, Term>): Term {
  if (tests.length === 0) return branch;
  const parts = tests.map(([part]) => part);
  const condition = placesOf(tests).map((place, index) => `${place} ${tests[index]?.[1]}`);
  const isNeeded = call(`(${condition.join(" AND ")})`, plain("boolean"), ...parts);
  const guarded = (whole: Term): Term =>
    replaced(whole, (part) => {
      // These read other rows too.
      if (part.kind === "aggregate" || part.kind === "window" || (part.kind === "ask" && "clusters" in part.work))
        return part;
      if (part.kind !== "ask") return undefined;
      return answered.get(part.key) ?? withArgs(part, onlyIf);
    });
  function onlyIf(arg: Term): Term {
    // The test of a branch around this one stays first, since ours may fail in the rows that it rules out.
    const [outer, value] = arg.kind === "call" && arg.template === GUARD ? arg.args : [];
    if (outer && value) return call(GUARD, arg.type, outer, onlyIf(value));
    return slotsOf([arg]).length > 0 ? call(GUARD, arg.type, isNeeded, guarded(arg)) : arg;
  }
  return guarded(branch);
}

/** The arguments of CASE, coalesce, OR or AND, each lowered for only the rows that need it. */
export function loweredBranches(
  branching: Branching,
  args: Term[],
  { lower, answered }: { lower: (term: Term) => Term; answered: ReadonlyMap<string, Term> },
): Term[] {
  const ready = new Map<number, Term>();
  const places = [...args.keys()];
  const asks = (place: number) => Number(args[place] !== undefined && has(args[place], "ask"));
  if (branching === "or" || branching === "and") places.sort((a, b) => asks(a) - asks(b));
  // A CASE is its tests, then their results, then that of ELSE.
  const tests = branching === "case" ? Math.floor(args.length / 2) : args.length;
  for (const place of places) {
    const own = place >= tests ? place - tests : undefined;
    const before = [...ready].filter(([other]) => other < (own ?? tests));
    const taken = own === undefined || own === tests ? undefined : ready.get(own);
    const needs: Test[] = [
      ...before.map(([, part]): Test => [part, GOES_ON[branching]]),
      ...(taken ? [[taken, "IS TRUE"] as Test] : []),
    ];
    const arg = args[place];
    if (arg) ready.set(place, lower(asks(place) ? askedOnlyIf(arg, needs, answered) : arg));
  }
  return args.map((arg, place) => ready.get(place) ?? arg);
}
