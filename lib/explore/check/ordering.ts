import type { SortKey } from "@/lib/plan/plan";
import type { Ordering, Term } from "../planner/term";
import { definite } from "./coerce";

export const orderingOf = ({ descending = false, nulls }: Omit<SortKey, "by">, by: Term): Ordering => ({
  by: definite(by),
  descending,
  nullsFirst: nulls ? nulls === "first" : descending,
});
