import type { Scope } from "@/lib/auth/scope";
import { HOUR_MS, MINUTE_MS } from "@/lib/clock";
import { firstOfEach } from "@/lib/lists";
import { shortHash } from "@/lib/repository/wording";
import { oneLine, percent, plural, shorten, storable } from "@/lib/text";
import { describeSpike } from "@/lib/workflow/issue-row";
import { toMinute } from "./evidence";
import { gather, type Gathered } from "./gather";
import { type Fact, type Observation, type Section, SECTIONS } from "./report";

/** A release that went out longer before a failure is no suspect. */
const SUSPECT_MS = 3 * HOUR_MS;
/** Code and tables cannot be read on one line. The passage is whole on the issue's page. */
const NOT_PROSE = /^(`{3,})[^]*?^\1|^\|.*(?:\n\|.*)*/gm;
const FEW_EVENTS = 5;
const LISTED = 4;
const LINES_AROUND = 7;

type Found = Observation | string | false | null | undefined;

const utc = (time: Date) => `${toMinute(time)} UTC`;
const brief = (text: string) => shorten(oneLine(text), 200);
const named = ({ title, service }: { title: string; service: string | null }) =>
  `${brief(title)}${service ? ` (${service})` : ""}`;

function apart(later: Date, earlier: Date): string {
  const minutes = Math.round(Math.abs(+later - +earlier) / MINUTE_MS);
  if (minutes === 0) return "within a minute of";
  return `${minutes < 120 ? plural(minutes, "minute") : plural(Math.round(minutes / 60), "hour")} ${later > earlier ? "after" : "before"}`;
}

const linesAround = ({ source, line }: { source: string; line: number }) =>
  source
    .split("\n")
    .filter((numbered) => Math.abs(parseInt(numbered) - line) <= LINES_AROUND)
    .join("\n");

/** The first known release cannot be blamed: there is nothing before it to compare with. */
function suspectRelease({ releases: [latest, previous], onset }: Gathered) {
  return latest && previous && +onset.at - +latest.at <= SUSPECT_MS
    ? { ...latest, previous: previous.version }
    : undefined;
}

const what = ({ issue, latest }: Gathered): Found[] => [
  {
    text: `${named({ ...issue, title: latest?.evidence.raised ?? issue.title })}. Its severity is ${issue.severity}, and it is ${issue.status}.`,
    error_id: latest?.error.errorId,
  },
  latest?.evidence.culprit && {
    text: `It is raised in ${[latest.evidence.culprit, ...latest.evidence.callers.slice(0, 3)].join(", called from ")}.`,
    code: latest.checkout.culprit ? undefined : latest.evidence.source,
  },
];

const when = ({ issue: { firstSeen, lastSeen, releases }, onset, spike }: Gathered): Found[] => [
  `First seen ${utc(firstSeen)}${releases ? `, in release ${releases.first}` : ""}.`,
  `Last seen ${utc(lastSeen)}${releases ? `, in release ${releases.last}` : ""}.`,
  onset.verb !== "began" && `It ${onset.verb} at ${utc(onset.at)}.`,
  spike && `It is spiking: ${describeSpike(spike)}.`,
];

const who = ({ issue: { count, users, tags } }: Gathered): Found[] => [
  `${plural(count, "event")}${users > 0 ? `, from ${plural(users, "user")}` : ""}.`,
  ...tags
    .filter(({ isDistinct, key }) => isDistinct && key !== "level")
    .slice(0, LISTED)
    .map(
      ({ key, value, share, elsewhere }) =>
        `${percent(share)} have ${key}="${value}", against ${percent(elsewhere)} of other events.`,
    ),
];

function related({ issue, begunNear, onset, latest }: Gathered): Found[] {
  const others = <Event extends { issueId: number; severity: string }>(events: Event[] = []) =>
    firstOfEach(
      events.filter(({ issueId }) => issueId !== issue.id),
      ({ issueId }) => issueId,
    ).slice(0, LISTED);
  const failingLogs = latest?.logs.filter(({ severity, service }) => severity !== "info" || service === issue.service);
  const issues = [
    ...begunNear.map((other) => ({
      text: `Began ${apart(other.firstSeen, onset.at)} it: ${named(other)}, ${plural(other.count, "event")}.`,
      issue_id: other.id,
    })),
    ...others(latest?.trace).map((event) => ({
      text: `In the same trace: ${named({ ...event, title: event.message })}.`,
      issue_id: event.issueId,
      error_id: event.errorId,
    })),
    ...issue.similar.slice(0, LISTED).map((like) => ({
      text: `${percent(like.score)} alike, and ${like.status}: ${named(like)}.`,
      issue_id: like.issueId,
    })),
  ];
  const logs = others(failingLogs?.toSorted((a, b) => Number(a.severity === "info") - Number(b.severity === "info")));
  return [
    ...firstOfEach(issues, ({ issue_id }) => issue_id),
    ...logs.map((log) => ({
      text: `Logged near its latest event, as ${log.severity}: ${named({ ...log, title: log.message })}.`,
      issue_id: log.issueId,
      error_id: log.errorId,
    })),
  ];
}

function cause(gathered: Gathered): Found[] {
  const { issue, onset, latest, begunNear } = gathered;
  const forerunner = begunNear.find(
    ({ service, firstSeen }) => service === issue.service && +firstSeen < +onset.at - MINUTE_MS,
  );
  const release = suspectRelease(gathered);
  const code = latest?.checkout.culprit;
  return [
    release &&
      `It ${onset.verb} ${apart(onset.at, release.at)} the first sign of release ${release.version}, which followed ${release.previous}.`,
    forerunner && {
      text: `The first new trouble in its service, ${apart(forerunner.firstSeen, onset.at)} it, was: ${brief(forerunner.title)}.`,
      issue_id: forerunner.id,
    },
    latest?.evidence.rootCause && `The innermost exception is ${shorten(latest.evidence.rootCause, 400)}.`,
    code && {
      text: `The culprit is line ${code.line} of ${code.path}, at commit ${shortHash(code.commit)}.${code.note ? ` ${code.note}` : ""}`,
      code: linesAround(code),
    },
    ...(code?.commits ?? [])
      .slice(0, 3)
      .map(
        ({ commit, date, subject }) =>
          `Commit ${shortHash(commit)} changed the lines around it at ${utc(new Date(date))}: ${brief(subject)}`,
      ),
    issue.fixNote && `It was fixed before: ${shorten(issue.fixNote, 500)}`,
    ...gathered.seen.fixes.map(({ fixNote, issueId }) => ({
      text: `A like issue was fixed so: ${shorten(fixNote, 500)}`,
      issue_id: issueId,
    })),
    ...gathered.seen.passages
      .slice(0, 1)
      .map(
        ({ citation, text }) =>
          `The team has written on this, in ${citation}: ${shorten(oneLine(text.replace(NOT_PROSE, "…")), 500)}`,
      ),
    latest?.evidence.firstCheck && `For failures of this kind: ${latest.evidence.firstCheck}`,
  ];
}

function uncertain(gathered: Gathered): Found[] {
  const { issue, latest, begunNear } = gathered;
  const { isLinked, culprit, fault } = latest?.checkout ?? {};
  return [
    cause(gathered).every((found) => !found) && "Nothing that is stored points to a cause.",
    (suspectRelease(gathered) ?? begunNear[0]) && "What began at the same time may be a cause, an effect or chance.",
    !issue.releases
      ? "Its events name no release."
      : !suspectRelease(gathered) && "No new release of its service is known from the hours before.",
    issue.users === 0 && "Its events name no user, so how many people it reaches is unknown.",
    issue.count < FEW_EVENTS && "There are too few events to tell what they have in common.",
    latest
      ? !latest.evidence.culprit && "It has no stack, so its place in the code is unknown."
      : "None of its events is stored any more.",
    latest?.evidence.culprit &&
      !culprit &&
      (fault ??
        (isLinked
          ? "Its file is not in the linked checkout."
          : "No checkout is linked, so the code and its commits were not read.")),
    latest &&
      issue.fingerprints > 1 &&
      `The stack is that of its latest event. It has ${plural(issue.fingerprints, "fingerprint")}.`,
  ];
}

const FINDERS: Record<Section, (gathered: Gathered) => Found[]> = { what, when, who, related, cause, uncertain };

/** What can be said of an issue without a model, numbered so that prose can cite it. */
export async function findFacts(scope: Scope, issueId: number): Promise<Fact[]> {
  const gathered = await gather(scope, issueId);
  return (Object.keys(SECTIONS) as Section[])
    .flatMap((section) =>
      FINDERS[section](gathered).flatMap((found) =>
        found ? { section, ...(typeof found === "string" ? { text: found } : found) } : [],
      ),
    )
    .map((fact, index) => ({
      number: index + 1,
      ...fact,
      text: storable(fact.text),
      code: fact.code && storable(shorten(fact.code, 4000)),
    }));
}
