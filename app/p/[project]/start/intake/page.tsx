import Link from "next/link";
import { z } from "zod";
import { type ProjectPageProps, requireProject } from "@/app/_lib/session";
import { Floods } from "@/components/intake/floods";
import { KeepFresh } from "@/components/shell/keep-fresh";
import { OutcomeTable } from "@/components/intake/outcome-table";
import { StartTabs } from "@/components/start/start-tabs";
import { Document, Section } from "@/components/ui/document";
import { Tabs } from "@/components/ui/tabs";
import { readTime } from "@/lib/formats/time/moment";
import { links, LOG_SPANS } from "@/lib/links";
import { type Outcome, OUTCOMES, REASONS } from "@/lib/outcomes";
import { listFloods, summariseIntake } from "@/lib/queries/intake";
import { runtime } from "@/lib/runtime/current";
import { formatCount } from "@/lib/text";

export const metadata = { title: "Intake" };

const WORDS: Record<Outcome, { title: string; lead: string }> = {
  accepted: { title: "Accepted", lead: "Committed before the sender was answered." },
  refused: { title: "Refused", lead: "The sender was told why. Each row has the latest answer." },
  dropped: { title: "Dropped", lead: "Answered as a success but not stored, or discarded by an SDK that told us so." },
};

export default async function IntakePage({ params, searchParams }: ProjectPageProps) {
  const { project, scope } = await requireProject((await params).project);
  const { slug } = project;
  const span = z
    .enum(LOG_SPANS)
    .catch("24h")
    .parse((await searchParams).span);
  const since = readTime(span) ?? new Date();
  const byOutcome = Map.groupBy(await summariseIntake(scope, since), ({ reason }) => REASONS[reason].outcome);
  const floods = await listFloods(scope, since);
  return (
    <Document
      title="Send events"
      lead={`What became of everything that was sent to ${project.name}.`}
      tabs={<StartTabs slug={slug} current="Intake" />}
    >
      <KeepFresh />
      <Tabs
        label="Span"
        tabs={LOG_SPANS.map((name) => ({ name, href: links.intake(slug, { span: name }), current: name === span }))}
      />
      <dl aria-label="Totals" className="grid grid-cols-3 divide-x rounded-lg border bg-surface">
        {(["accepted", "refused", "dropped"] as const).map((outcome) => (
          <div key={outcome} className="px-5 py-3 max-sm:px-3">
            <dt className="caption">{WORDS[outcome].title}</dt>
            <dd className="text-xl font-semibold tabular-nums">
              {formatCount((byOutcome.get(outcome) ?? []).reduce((sum, { count }) => sum + count, 0))}
            </dd>
          </div>
        ))}
      </dl>
      {OUTCOMES.map((outcome) => {
        const rows = byOutcome.get(outcome);
        return (
          rows && (
            <Section key={outcome} {...WORDS[outcome]}>
              <OutcomeTable rows={rows} />
            </Section>
          )
        );
      })}
      {floods.length > 0 && (
        <Section title="Sampled issues" lead="In the hours in which each passed the project's rate.">
          <Floods floods={floods} slug={slug} />
        </Section>
      )}
      <Section
        title={byOutcome.size > 0 ? "Not listed here?" : "Nothing was sent in this time"}
        lead="This page counts what reached the server and named this project."
      >
        <ul className="list-disc space-y-1 pl-5 text-[13px] leading-relaxed">
          <li>
            The sender must be able to reach <code className="text-xs">{runtime().settings.publicUrl}</code>. For
            another machine, serve with <code className="text-xs">--host</code> and set{" "}
            <code className="text-xs">SENTRYLENS_URL</code>.
          </li>
          <li>
            A wrong token, or a wrong number at the end of the DSN, names no project. Copy it again from{" "}
            <Link href={links.start(slug)} prefetch={false} className="link">
              Set up
            </Link>
            .
          </li>
          <li>
            A short program must flush before it exits, and an ad blocker may stop a browser. An SDK&apos;s debug option
            shows both.
          </li>
        </ul>
      </Section>
    </Document>
  );
}
