import { Braces, ScrollText } from "lucide-react";
import type { ReactNode } from "react";
import { ButtonLink } from "@/components/ui/button";
import { CopyButton } from "@/components/ui/copy-button";
import { Facts } from "@/components/ui/facts";
import { Notice } from "@/components/ui/notice";
import { RawText } from "@/components/ui/raw-text";
import { links } from "@/lib/links";
import type { ErrorDetail } from "@/lib/queries/get-error";
import type { Trace } from "@/lib/queries/list-trace";
import { Breadcrumbs } from "./breadcrumbs";
import { EventRows, type LinkToEvent } from "./event-rows";
import { Part } from "./part";
import { StackTrace } from "./stack-trace";
import { ContextsPart, RequestPart, ThreadsPart } from "./surroundings";
import { UnresolvedNotice } from "./unresolved";

interface Props {
  error: ErrorDetail;
  trace?: Trace;
  slug: string;
  linkTo: LinkToEvent;
  /** Shown after its stack and its trace. */
  children?: ReactNode;
}

/** All that an event holds, on Browse and on its issue's page. */
export function EventParts({ error, trace, slug, linkTo, children }: Props) {
  const { errorId, issue, stackTrace, raw, tags, user = {}, notes, surroundings } = error;
  const { breadcrumbs = [], sdk, logged } = surroundings ?? {};
  const isLog = error.kind === "log";
  return (
    <>
      {notes.length > 0 && (
        <section aria-label="Notes" className="px-5 pt-4">
          <Notice tone="info">
            {notes.map((note) => (
              <p key={note}>{note}</p>
            ))}
          </Notice>
        </section>
      )}
      {raw !== undefined && (
        <Part title="Raw lines" action={<CopyButton text={raw} what="raw lines" />}>
          <RawText className="rounded-md border bg-canvas p-3">{raw}</RawText>
          <ButtonLink href={links.logs(slug, { pattern: issue.id })} className="justify-self-start">
            <ScrollText /> Open the pattern in Logs
          </ButtonLink>
        </Part>
      )}
      {logged && logged !== error.message && (
        <Part title="Logged with it">
          <RawText>{logged}</RawText>
        </Part>
      )}
      {(!isLog || stackTrace) && (
        <Part title="Stack trace" action={stackTrace && <CopyButton text={stackTrace} what="stack trace" />}>
          <UnresolvedNotice unresolved={error.unresolved} slug={slug} />
          <StackTrace error={error} />
        </Part>
      )}
      {trace && trace.events.length > 1 && (
        <Part title="In the same trace">
          <EventRows events={trace.events} open={error} linkTo={linkTo} />
          {trace.hasMore && (
            <p className="text-xs text-muted">These are the nearest in time. Open one to go on from there.</p>
          )}
        </Part>
      )}
      {children}
      {breadcrumbs.length > 0 && <Breadcrumbs crumbs={breadcrumbs} moment={error.timestamp} />}
      <RequestPart request={surroundings?.request} />
      {Object.keys(user).length > 0 && (
        <Part title="User">
          <Facts facts={Object.entries(user)} />
        </Part>
      )}
      {isLog && Object.keys(tags).length > 0 && (
        <Part title="Attributes">
          <Facts facts={Object.entries(tags)} />
        </Part>
      )}
      <Part
        title="Details"
        action={
          !isLog && (
            <ButtonLink variant="quiet" href={links.original(slug, errorId)} target="_blank">
              <Braces /> Original
            </ButtonLink>
          )
        }
      >
        <Facts
          facts={[
            [isLog ? "event id" : "error id", errorId],
            ["trace id", error.traceId],
            ["level", isLog && error.level],
            ["format", isLog && (error.format ?? "not parsed")],
            ["platform", error.platform],
            ["release", error.release],
            ["dist", error.dist],
            ["environment", error.environment],
            ...Object.entries({ ...(!isLog && tags), service: error.service }),
            ["sent by", [sdk?.name, sdk?.version].filter(Boolean).join(" ")],
          ]}
        />
      </Part>
      {surroundings && <ContextsPart {...surroundings} />}
      <ThreadsPart threads={surroundings?.threads} platform={error.platform} />
    </>
  );
}
