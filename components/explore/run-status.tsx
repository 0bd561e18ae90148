import { LoaderCircle } from "lucide-react";
import type { ReactNode } from "react";
import { useRight } from "@/components/shell/rights";
import { Button } from "@/components/ui/button";
import { Field } from "@/components/ui/field";
import { Notice } from "@/components/ui/notice";
import type { Explanation, Run } from "@/lib/plan/results";
import { dollars, formatCount } from "@/lib/text";
import { forecastOf } from "./steps";
import type { Asked, Done, RunState } from "./use-run";

interface Props {
  state: Exclude<RunState, Done>;
  start: (asked: Asked) => void;
  dismiss: () => void;
}

/** A limit of 0 confirms nothing. This one holds only for calls that do have a price, such as a fallback's. */
const UNPRICED_LIMIT = 1;

/** Half as much again, rounded up to two figures: an estimate is not exact, and the run stops at its limit. */
function limitFor(cost: number): number {
  const step = Math.max(0.01, 10 ** (Math.floor(Math.log10(cost * 1.5)) - 1));
  return Number((Math.max(1, Math.ceil((cost * 1.5) / step)) * step).toFixed(2));
}

function Question({ title, children }: { title: string; children: ReactNode }) {
  return (
    <section role="alert" aria-label={title} className="grid max-w-xl grid-cols-1 gap-3 text-[13px]">
      <h2 className="text-sm font-semibold">{title}</h2>
      {children}
    </section>
  );
}

function Confirmation({
  explanation,
  confirm,
  dismiss,
}: {
  explanation: Explanation;
  confirm: (most: number) => void;
  dismiss: () => void;
}) {
  const mayConfirm = useRight("write");
  const { cost_usd: cost } = explanation;
  return (
    <Question title="Confirm the cost">
      <p>{forecastOf(explanation)}</p>
      {mayConfirm ? (
        <form action={(form) => confirm(Number(form.get("most") ?? UNPRICED_LIMIT))} className="grid gap-3">
          {cost === null ? (
            <p className="text-muted">The model has no price in the settings, so no spending limit can stop it.</p>
          ) : (
            <div className="w-56">
              <Field
                label="Spending limit, in US dollars"
                hint="The run stops there."
                name="most"
                type="number"
                required
                min={Math.ceil(cost * 100) / 100}
                step={0.01}
                defaultValue={limitFor(cost)}
              />
            </div>
          )}
          <div className="flex gap-2">
            <Button type="submit" variant="primary" className="h-8!">
              Confirm and run
            </Button>
            <Button onClick={dismiss}>Do not run</Button>
          </div>
        </form>
      ) : (
        <p className="text-muted">A viewer cannot confirm this. Narrow the query, or send its address to a member.</p>
      )}
    </Question>
  );
}

function Progress({ job: { status, progress, cost_usd } }: { job: Run }) {
  const { step = status === "waiting" ? "Waiting its turn" : "Starting", done, total } = progress ?? {};
  return (
    <div className="grid max-w-xl gap-2 text-[13px]">
      <p className="flex flex-wrap justify-between gap-x-4 tabular-nums">
        <span className="font-medium">
          {step}
          {total ? `, ${formatCount(done ?? 0)} of ${formatCount(total)}` : ""}
        </span>
        <span>Cost so far: {dollars(cost_usd)}</span>
      </p>
      <div
        role="progressbar"
        aria-label="Job"
        aria-valuenow={total && done}
        aria-valuemax={total}
        className="h-1.5 rounded-full bg-line"
      >
        <div
          className="h-full rounded-full bg-accent transition-[width]"
          style={{ width: `${total ? ((done ?? 0) / total) * 100 : 0}%` }}
        />
      </div>
      <p className="text-muted">
        This runs as a job. It goes on if you leave, and this page’s address leads back to it.
      </p>
    </div>
  );
}

/** A run that has no result, or none yet. */
export function RunStatus({ state, start, dismiss }: Props) {
  const { asked, job } = state;
  switch (state.is) {
    case "failed":
      return <Notice tone="error">{state.message}</Notice>;
    case "cancelled":
      return <Notice tone="info">Cancelled.{job && ` Cost so far: ${dollars(job.cost_usd)}.`}</Notice>;
    case "costly":
      return (
        <Confirmation
          explanation={state.explanation}
          confirm={(max_cost_usd) => start({ ...asked, max_cost_usd })}
          dismiss={dismiss}
        />
      );
    case "too large":
      return (
        <Question title="Some rows are too large for the model">
          <ul className="list-disc space-y-1 pl-5 wrap-anywhere">
            {state.explanation.too_large.map((line, index) => (
              <li key={index}>{line}</li>
            ))}
          </ul>
          <p className="text-muted">
            They were not sent. Cut them with <code>left()</code> or <code>token_chunks()</code>, or go on without them.
          </p>
          <div className="flex gap-2">
            <Button onClick={() => start({ ...asked, skip_too_large: true })}>Run with nulls for them</Button>
          </div>
        </Question>
      );
    case "running":
      return (
        <>
          {job ? (
            <Progress job={job} />
          ) : (
            <p className="flex items-center gap-2 text-[13px] text-muted">
              <LoaderCircle className="size-3.5 animate-spin" /> Running
            </p>
          )}
          {state.trouble && <Notice tone="warn">{state.trouble}</Notice>}
        </>
      );
  }
}
