// The page holds a result's first rows. A table or a file gets them all.
import { hasCode } from "@/lib/errors";
import { LIMITS } from "@/lib/limits";
import type { Asked, Done } from "../use-run";
import { FormDialog } from "./form-dialog";

export function sourceOf({ asked: { sql, params, skip_too_large }, job, result }: Done) {
  const isWhole = result.total_result_count <= result.returned_result_count;
  return job && isWhole ? { run_id: job.run_id } : { sql, params, skip_too_large };
}

export const needsWholeRun = (error: unknown) =>
  hasCode(error, "needs_job", "needs_confirmation") ||
  (error instanceof Error && error.message.includes("skip_too_large"));

export function WholeRunDialog({
  done: { asked },
  start,
  close,
}: {
  done: Done;
  start: (asked: Asked) => void;
  close: () => void;
}) {
  return (
    <FormDialog
      title="The other rows need a model first"
      lead="Only the rows on this page have been worked out. Run the query for all of them, and then save or export it. A high cost is shown before it is spent."
      verb="Run for all rows"
      close={close}
      submit={async () => {
        start({ ...asked, limit: LIMITS.queryRows, max_cost_usd: undefined });
        close();
      }}
    />
  );
}
