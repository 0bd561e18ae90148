import { queryOptions, useQuery, useQueryClient } from "@tanstack/react-query";
import { useEffect, useState } from "react";
import { checkedSchema } from "@/lib/plan/results";
import { ask } from "./api";
import { useExplore } from "./context";
import type { Parameter } from "./parameter-values";

const PAUSE_MS = 350;
const NONE: Parameter[] = [];

/** Checks the query at each pause in typing. While it has a mistake, its last parameters stay. */
export function useCheck(sql: string) {
  const { slug, catalog } = useExplore();
  const client = useQueryClient();
  const [settled, settle] = useState(sql);
  useEffect(() => {
    const timer = setTimeout(() => settle(sql), PAUSE_MS);
    return () => clearTimeout(timer);
  }, [sql]);

  const checkOf = (sql: string) =>
    queryOptions({
      // Loading or removing a table changes what is right.
      queryKey: ["explore check", slug, sql, catalog.tables.filter(({ kind }) => kind !== "built_in")],
      queryFn: () => ask(checkedSchema, slug, "explore/check", { sql }),
      staleTime: 5000,
      gcTime: 10_000,
      retry: false,
      networkMode: "always",
    });
  const isEmpty = sql.trim() === "";
  const { data: checked, error } = useQuery({ ...checkOf(sql), enabled: settled === sql && !isEmpty });

  const [parameters, setParameters] = useState(NONE);
  const current = isEmpty ? NONE : checked && !checked.mistake ? checked.parameters : parameters;
  if (current !== parameters) setParameters(current);
  return { checked, error, parameters, checkNow: (sql: string) => client.fetchQuery(checkOf(sql)) };
}
