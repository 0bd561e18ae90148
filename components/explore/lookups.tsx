// What is shown in the place of a result: a query's plan, or a table's profile.
import { useQuery, type UseQueryResult } from "@tanstack/react-query";
import { LoaderCircle } from "lucide-react";
import { useRight } from "@/components/shell/rights";
import { Button } from "@/components/ui/button";
import { Notice } from "@/components/ui/notice";
import { explanationSchema } from "@/lib/plan/results";
import type { Table } from "@/lib/tools/table";
import { ask, callTool, type Query } from "./api";
import { useExplore } from "./context";
import { ResultGrid } from "./result/result-grid";
import { forecastOf, Steps } from "./steps";

/** Both read rows, so they are worked out when they are asked for, and only then. */
const ONCE = { gcTime: 0, staleTime: Infinity, retry: false, networkMode: "always" } as const;

function Awaited({ lookup: { error }, doing }: { lookup: UseQueryResult; doing: string }) {
  return (
    <div className="p-4">
      {error ? (
        <Notice tone="error">{error.message}</Notice>
      ) : (
        <p className="flex items-center gap-2 text-[13px] text-muted">
          <LoaderCircle className="size-3.5 animate-spin" /> {doing}
        </p>
      )}
    </div>
  );
}

export function Plan({ query, isStale, again }: { query: Query; isStale: boolean; again: () => void }) {
  const { slug } = useExplore();
  const consent = useRight("write") ? "You will be asked to confirm that. " : "A viewer cannot confirm that. ";
  const lookup = useQuery({
    ...ONCE,
    queryKey: ["explore plan", slug, query],
    queryFn: ({ signal }) => ask(explanationSchema, slug, "explore/explain", query, signal),
  });
  if (!lookup.data) return <Awaited lookup={lookup} doing="Planning" />;
  const { steps, needs_confirmation, is_long, too_large, note } = lookup.data;
  return (
    <>
      <div className="grid grid-cols-1 gap-2 border-b px-4 py-2.5 text-[13px]">
        <p>
          <span className="font-medium">{forecastOf(lookup.data)}</span>{" "}
          <span className="text-muted">
            {needs_confirmation ? consent : is_long && "It will run as a job. "}
            The figures are estimates.
          </span>
        </p>
        {note && <Notice tone="warn">{note}</Notice>}
        {too_large.length > 0 && (
          <Notice tone="warn">Some rows are too large for the model. {too_large.join(" ")}</Notice>
        )}
        {isStale && (
          <p className="flex flex-wrap items-center gap-x-3 text-muted">
            The query has changed since. <Button onClick={again}>Plan again</Button>
          </p>
        )}
      </div>
      <Steps label="Plan" steps={steps} />
    </>
  );
}

/** The ranges of long texts would push the commonest values off the screen. */
function commonestFirst(profile: Table): Table {
  const isRange = ({ name }: { name: string }) => Number(name === "min" || name === "max");
  return { ...profile, table_schema: profile.table_schema.toSorted((a, b) => isRange(a) - isRange(b)) };
}

export function Profile({ table }: { table: string }) {
  const { slug } = useExplore();
  const lookup = useQuery({
    ...ONCE,
    queryKey: ["explore profile", slug, table],
    queryFn: ({ signal }) => callTool(slug, "profile_table", { table }, signal),
    select: commonestFirst,
  });
  if (!lookup.data) return <Awaited lookup={lookup} doing={`Reading ${table}`} />;
  return (
    <>
      <p className="border-b px-4 py-2.5 text-[13px] wrap-anywhere">
        <span className="font-medium">What {table} holds.</span> <span className="text-muted">{lookup.data.note}</span>
      </p>
      <ResultGrid table={lookup.data} slug={slug} label="Profile" />
    </>
  );
}
