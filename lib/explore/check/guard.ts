import { call, replaced, type Term, withArgs } from "../planner/term";

/** For a branch of CASE or coalesce: a model is given a null, which costs nothing, in the rows that take another. */
export function askedOnlyIf(branch: Term, isTaken: () => Term): Term {
  return replaced(branch, (part) => {
    // A column may be wanted in other rows too, and an aggregate reads other rows.
    if (part.written !== undefined || part.kind === "aggregate" || part.kind === "window") return part;
    if (part.kind !== "ask" || part.work.by !== "model") return undefined;
    return withArgs(part, (arg) => call("CASE WHEN $1 THEN $2 END", arg.type, isTaken(), askedOnlyIf(arg, isTaken)));
  });
}
