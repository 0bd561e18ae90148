import { z } from "zod";
import { type ProjectPageProps, requireProject } from "@/app/_lib/session";
import { SettingsTabs } from "@/components/settings/settings-tabs";
import { Document, Section } from "@/components/ui/document";
import { Tabs } from "@/components/ui/tabs";
import { Budgets } from "@/components/usage/budgets";
import { LatestCalls } from "@/components/usage/latest-calls";
import { describeCost, UsageTable } from "@/components/usage/usage-table";
import { links } from "@/lib/links";
import { aliasFor } from "@/lib/models/current";
import { getModelUsage } from "@/lib/queries/model-usage";
import { plural } from "@/lib/text";
import { setBudgetsAction } from "./actions";

export const metadata = { title: "Usage" };

const SPANS = [7, 30, 90];
const daysSchema = z.coerce
  .number()
  .refine((days) => SPANS.includes(days))
  .catch(30);

export default async function UsagePage({ params, searchParams }: ProjectPageProps) {
  const { project, scope } = await requireProject((await params).project);
  const { slug } = project;
  const days = daysSchema.parse((await searchParams).days);
  const usage = await getModelUsage(scope, days);
  const { all, byDay, byModel, byPurpose, latest } = usage;
  const nothing = aliasFor("chat") ? "No model has been called." : "No language model is set up, so nothing is spent.";
  return (
    <Document
      wide
      title="Settings"
      lead={"What language models cost, for everyone in this organization and all its projects."}
      tabs={<SettingsTabs project={project} current="Usage" />}
    >
      <Budgets usage={usage} save={scope.rights.includes("admin") ? setBudgetsAction.bind(null, slug) : undefined} />
      <Section
        title={
          all ? `${describeCost(all)} in ${days} days, for ${plural(all.calls, "call")}` : `Nothing in ${days} days`
        }
        lead={
          all
            ? "Days are in UTC. Latency is of the calls that succeeded, from asking to the last word, with any waiting."
            : nothing
        }
      >
        <Tabs
          label="Span"
          keepsScroll
          tabs={SPANS.map((span) => ({
            name: `${span} days`,
            href: links.usage(slug, { days: span }),
            current: span === days,
          }))}
        />
        {all && <UsageTable groups={{ Model: byModel, Purpose: byPurpose, Day: byDay }} />}
      </Section>
      {latest.length > 0 && (
        <Section
          title="Latest requests"
          lead="A call that is retried has one for each try. No text of a prompt or an answer is kept here."
        >
          <LatestCalls calls={latest} />
        </Section>
      )}
    </Document>
  );
}
