import { SearchX } from "lucide-react";
import { ErrorList } from "@/components/browse/error-list";
import { Pane, PaneHeading } from "@/components/browse/pane";
import { ButtonLink } from "@/components/ui/button";
import { EmptyState } from "@/components/ui/empty-state";
import { Time } from "@/components/ui/time";
import { links, type LogsSelection } from "@/lib/links";
import type { RankedIssue } from "@/lib/queries/rank-issues";
import { formatCount, plural } from "@/lib/text";
import type { Span } from "@/lib/triage/histogram";
import { type OpenPattern, PatternPanel } from "./pattern-panel";
import { PatternRow } from "./pattern-row";

interface Props {
  slug: string;
  asked: LogsSelection;
  issues: RankedIssue[];
  total: number;
  span?: Span;
  /** How many more "Show more" lists. */
  step: number;
  /** Null when the address names a pattern that is not there. */
  open?: OpenPattern | null;
}

function NoMatch({ slug, asked: { text, severity, service, span } }: Pick<Props, "slug" | "asked">) {
  const filters = [
    text && `with “${text}”`,
    severity && (severity === "warn" ? "at warn or error" : "at error"),
    service && `from ${service}`,
    span && (span.includes("-") ? `on ${span}` : `in the last ${span}`),
  ];
  return (
    <EmptyState
      icon={SearchX}
      title="No pattern matches"
      action={<ButtonLink href={links.logs(slug)}>Clear the filters</ButtonLink>}
    >
      There is none {filters.filter(Boolean).join(", ")}.{text && " A value that a slot stands for is not searched."}
    </EmptyState>
  );
}

export function PatternsView({ slug, asked, issues, total, span, step, open }: Props) {
  if (open === undefined) return <NoMatch slug={slug} asked={asked} />;
  const linkTo = (change: LogsSelection) => links.logs(slug, { ...asked, page: undefined, ...change });
  const isOpen = asked.pattern !== undefined;
  return (
    <div className="grid min-h-0 flex-1 grid-cols-1 lg:grid-cols-2">
      <Pane label="Patterns" onNarrow={!isOpen}>
        <PaneHeading title={`${plural(total, "pattern")} by score`}>
          {span && (
            <span className="max-sm:hidden">
              Trends from <Time date={new Date(span.first)} /> to <Time date={new Date(span.last)} />
            </span>
          )}
        </PaneHeading>
        {total === 0 && <NoMatch slug={slug} asked={asked} />}
        <ErrorList label="Patterns by score">
          {issues.map((issue) => (
            <PatternRow
              key={issue.id}
              issue={issue}
              href={linkTo({ pattern: issue.id })}
              current={issue.id === open?.pattern.id}
            />
          ))}
        </ErrorList>
        {total > issues.length && (
          <ButtonLink href={linkTo({ top: issues.length + step, page: asked.page })} scroll={false} className="m-3">
            Show more of the other {formatCount(total - issues.length)}
          </ButtonLink>
        )}
      </Pane>
      <Pane
        key={open?.pattern.id}
        label="Pattern"
        onNarrow={isOpen}
        back={{ name: "Patterns", href: linkTo({ pattern: undefined }) }}
      >
        {open ? (
          <PatternPanel {...open} slug={slug} pageLink={(page) => linkTo({ pattern: open.pattern.id, page })} />
        ) : (
          <EmptyState icon={SearchX} title={`There is no pattern ${asked.pattern}`}>
            Choose one from the list.
          </EmptyState>
        )}
      </Pane>
    </div>
  );
}
