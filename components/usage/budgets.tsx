import { Section } from "@/components/ui/document";
import { Field } from "@/components/ui/field";
import { Form, type FormAction, Outcome, SubmitButton } from "@/components/ui/form";
import { type Budget, WARNING_SHARE } from "@/lib/models/budget";
import type { ModelUsage } from "@/lib/queries/model-usage";
import { dollars, percent } from "@/lib/text";
import { describeCost } from "./usage-table";

function Spent({ period, limit, spent, unpriced }: Budget) {
  const share = limit === null ? 0 : Math.min(1, spent / limit || Number(limit === 0));
  return (
    <div role="group" aria-label={`The ${period} budget`} className="grid content-start gap-1">
      <p className="caption">{period === "daily" ? "Today" : "This month"}</p>
      <p className="text-[13px] text-muted">
        <span className="text-2xl font-semibold tracking-tight text-ink tabular-nums">
          {describeCost({ cost: spent, unpriced })}
        </span>{" "}
        {limit === null ? "with no limit" : `of ${dollars(limit)}`}
      </p>
      {limit !== null && (
        <div className="h-1.5 rounded-full bg-sunken">
          <div
            className={`h-full rounded-full ${share >= WARNING_SHARE ? "bg-warn-bar" : "bg-accent"}`}
            style={{ width: `${share * 100}%` }}
          />
        </div>
      )}
    </div>
  );
}

/** @param save For an admin. */
export function Budgets({ usage: { budgets, own, ceilings }, save }: { usage: ModelUsage; save?: FormAction }) {
  const field = (label: string, name: Budget["period"], amount: number | null) => (
    <Field
      label={label}
      name={name}
      defaultValue={amount ?? ""}
      type="number"
      min={0}
      max={ceilings[name]}
      step="any"
      placeholder={ceilings[name] === undefined ? "No limit" : `The operator's limit, ${dollars(ceilings[name])}`}
    />
  );
  return (
    <Section
      title="Budgets"
      lead={`A banner warns at ${percent(WARNING_SHARE)}. A call that could take the spending past a budget is refused. Events are stored whatever is spent.`}
    >
      <div className="grid gap-6 sm:grid-cols-2">
        {budgets.map((budget) => (
          <Spent key={budget.period} {...budget} />
        ))}
      </div>
      {save && (
        <Form action={save} className="flex max-w-xl flex-wrap items-end gap-3">
          {field("Dollars a day", "daily", own.dailyBudget)}
          {field("Dollars a month", "monthly", own.monthlyBudget)}
          <SubmitButton>Save</SubmitButton>
          <Outcome />
        </Form>
      )}
    </Section>
  );
}
