import Link from "next/link";
import type { ReactNode } from "react";
import { type Fact, type Report, SECTIONS } from "@/lib/investigation/report";
import { links } from "@/lib/links";

function Part({ title, children }: { title: string; children: ReactNode }) {
  return (
    <div className="grid grid-cols-1 gap-x-4 gap-y-1 @xl:grid-cols-[8.5rem_minmax(0,1fr)]">
      <h3 className="font-medium text-muted">{title}</h3>
      <div className="grid grid-cols-1 gap-1 leading-relaxed wrap-anywhere">{children}</div>
    </div>
  );
}

const lines = (texts: string[]) => texts.map((text, index) => <p key={index}>{text}</p>);

/** As plain text: a stranger's words may have steered the model. */
export function ReportProse({ prose }: { prose: NonNullable<Report["prose"]> }) {
  return (
    <section aria-label="The model's report" className="grid grid-cols-1 gap-3 rounded-lg bg-sunken p-3">
      <p className="text-sm leading-relaxed wrap-anywhere">{prose.summary}</p>
      <Part title="Likely cause">
        <p className="font-medium">{prose.likely_cause}</p>
        {prose.evidence.map(({ claim, facts }, index) => (
          <p key={index}>
            {claim}{" "}
            {[...new Set(facts)].map((number) => (
              <a key={number} href={`#fact-${number}`} aria-label={`Fact ${number}`} className="mr-1 text-xs link">
                [{number}]
              </a>
            ))}
          </p>
        ))}
      </Part>
      {prose.uncertain.length > 0 && <Part title="Uncertain">{lines(prose.uncertain)}</Part>}
      {prose.next_steps.length > 0 && <Part title="Next">{lines(prose.next_steps)}</Part>}
    </section>
  );
}

export function ReportFacts({ slug, issueId, facts }: { slug: string; issueId: number; facts: Fact[] }) {
  return (
    <section aria-label="Facts" className="grid grid-cols-1 gap-3 px-3">
      {[...Map.groupBy(facts, ({ section }) => section)].map(([section, own]) => (
        <Part key={section} title={SECTIONS[section]}>
          {own.map(({ number, text, code, issue_id, error_id }) => (
            <div key={number} id={`fact-${number}`} className="flex gap-2 rounded target:bg-accent-soft">
              <span className="w-4 shrink-0 text-right text-xs leading-5.5 text-muted tabular-nums">{number}</span>
              <div className="min-w-0 flex-1">
                {text}{" "}
                {(issue_id ?? error_id) && (
                  <Link
                    href={links.issue(slug, issue_id ?? issueId, { event: error_id })}
                    prefetch={false}
                    className="whitespace-nowrap link"
                  >
                    {issue_id ? `issue ${issue_id}` : "the event"}
                  </Link>
                )}
                {code && (
                  <pre tabIndex={0} className="mt-1 overflow-auto rounded border bg-canvas px-2 py-1 text-xs">
                    {code}
                  </pre>
                )}
              </div>
            </div>
          ))}
        </Part>
      ))}
    </section>
  );
}
