import { parseStack } from "@/lib/formats/stacks/parse";
import type { Page } from "../page";
import { isOfMany, isOfTrouble, standsAlone } from "./breadth";
import { facetsOf } from "./facets";
import { valueTermsIn } from "./filters";
import { periodsOf } from "./periods";
import { BY_SCORE, FIX, LIMIT, projectIntent } from "./project-intent";
import { pointsAtPage, type Reference, referenceIn, referenceOn, versionIn } from "./references";
import { serviceIn, serviceShortenedTo, wordUsedAsService } from "./service";
import { severitiesOf, withoutSeverity } from "./severities";
import { comparedSpanOf, spanOf, withoutSpan } from "./span";
import { corrected, speltOut } from "./spelling";
import { type Tag, tagIn } from "./tags";
import type { Asked, Intent } from "./types";
import { anyOf } from "./wordings";
import { particularWords, withoutIdioms, wordsIn } from "./words";

const GREETING = /^(?:hi|hello|hey|help|thanks?(?: you)?|what can (?:you do|i ask))\W*$/i;
const CHANGE = anyOf(
  "^(?:(?:please|pls|ok|hey|just|now|go ahead and|(?:can|could|would|will) you|i (?:want|need)(?: you)? to|let's),? )*" +
    "(?:resolve|close|ignore|mute|snooze|silence|archive|(?:re|un)?assign|re-?open|unresolve|merge|split|delete|remove|rename|mark|" +
    "comment on|add a (?:note|comment)|set|create|roll ?back|revert|restart)(?= (?!fail|error|conflict))",
);
const LIKE =
  /\b(?:(?<=^|(?:errors?|issues?|problems?|exceptions?|failures?|logs|lines|events|messages|\w+thing) )like|similar to|resembling|related to|matching|mentioning|involving|^search(?: for)?|search for|look for)\s+(.+)/is;
const SEEN_BEFORE = /\bseen\s+(.+?)\s+before\W*$/is;
const QUOTED = /"([^"]+)"|“([^”]+)”|`([^`]+)`|(?<!\w)'([^']+)'(?!\w)/;
const SEARCH = /^(?:-?(?:is|severity|level|service|release|environment|assigned|age|seen|count|users):\S+ ?)+$/i;
const RAW = /\b(?:raw|lines?|logs?|records?|originals?|samples?|examples?|assignments?)\b/i;
const LINE_LIMIT =
  /(?<!cluster\W*)\b([1-9]\d{0,3}) (?:raw |log |sample )*(?:lines?|logs|records?|events?|samples?|examples?)\b/i;
const COVERAGE = [
  anyOf("coverage|unpars(?:ed|e?able)|pars(?:e|er|ing) ~ (?:rate|ratio)"),
  // "The price could not be parsed" quotes a message.
  /\b(?:how (?:much|many|well)|share|percent(?:age)?|fraction|proportion|logs?|lines|records)\b.*\b(?:parsed?|understood|understand|recogni[sz]e\w*|ma[kd]e sense of)\b/i,
  /\bpars(?:e|er|es|ing)\b.*\b(?:logs|lines|records)\b/i,
];
/** What the project has, and where the asker is. */
export interface Setting {
  tags?: Tag[];
  vocabulary?: Set<string>;
  page?: Page;
}

/** What follows "errors like". "Like cluster 5" names a cluster, but "like cluster 5 is down" quotes a message. */
function soughtIn(question: string): string | undefined {
  const match = LIKE.exec(question);
  const sought = match?.[1]?.replace(/\s+before\W*$|[?.!\s]+$/i, "").replace(/^["'“](.*)["'”]$/s, "$1");
  if (!sought || /^(?:(?:cluster|issue) #?\d+|#\d+|it|this(?: \w+)?)$/i.test(sought)) return undefined;
  // "Is the outage related to the deploy?" is about the outage.
  if (/^(?:is|are|was|were) (?!there|any)/i.test(question)) return undefined;
  // "How many errors related to tax?" wants more than a list.
  const facets = facetsOf(question.slice(0, match?.index));
  return facets.every((facet) => ["similar", "seen", "cause", "fix"].includes(facet)) ? sought : undefined;
}

function about(reference: Reference, asked: Asked, text: string): Intent {
  const limit = Number(LINE_LIMIT.exec(text)?.[1]) || undefined;
  return { ...reference, ...asked, fix: FIX.test(text), raw: RAW.test(text) && !asked.facets.includes("where"), limit };
}

/** @param services The project's services, so that one named in the question becomes a filter. */
export function intentOf(question: string, services: string[], { tags = [], vocabulary, page }: Setting = {}): Intent {
  if (parseStack(question)) return { kind: "stack" };
  const written = question.trim().slice(0, 1000);
  if (GREETING.test(written)) return { kind: "help" };
  if (SEARCH.test(written)) return { kind: "issues", states: [], terms: [written], facets: [], ignored: [] };
  const sought = soughtIn(written);
  if (sought) return { kind: "search", text: sought, fix: FIX.test(written), facets: [] };

  const text = vocabulary ? corrected(speltOut(written), vocabulary) : speltOut(written);
  const reference = referenceIn(text);
  if (CHANGE.test(text))
    return { kind: "change", reference: reference ?? (pointsAtPage(text) ? referenceOn(page) : undefined) };

  const [inQuotes = "", ...quotes] = QUOTED.exec(text) ?? [];
  const unquoted = text.replace(QUOTED, "it");
  const release = versionIn(withoutSpan(unquoted));
  const values = valueTermsIn(release.rest);
  const named = serviceIn(values.rest, services);
  const { tagKey, term, rest } = tagIn(named.rest, tags);
  const compared = comparedSpanOf(unquoted);
  const facets = facetsOf(withoutSpan(unquoted).trim());
  if (tagKey && !facets.includes("tags") && !(tagKey === "environment" && term && facets.length > 0))
    facets.push("tags");
  if (compared && !facets.includes("trend")) facets.unshift("trend");
  const asked = { facets, tagKey, compares: compared && true, ...(compared ?? spanOf(unquoted)) };
  if (reference) return about(reference, asked, text);
  if (COVERAGE.some((pattern) => pattern.test(unquoted))) {
    const asksWho = /\b(?:who|whose|which service|what service|where)\b/i.test(unquoted);
    return {
      kind: "coverage",
      periods: periodsOf(asksWho && !asked.since ? "last 30 days" : text),
      service: named.service,
      asksWho,
    };
  }

  const fix = FIX.test(unquoted);
  const left = [
    ...wordsIn(quotes.find(Boolean) ?? ""),
    ...particularWords(withoutSeverity(withoutIdioms(rest).replace(LIMIT, ""))),
  ];
  const shortened =
    left.length === 1 && !named.service && !fix && !inQuotes ? serviceShortenedTo(left[0] ?? "", services) : undefined;
  const [service, words] = [named.service ?? shortened, shortened ? [] : left];

  const isHere = pointsAtPage(rest) || (facets.length > 0 && !isOfMany(rest));
  const onPage = words.length === 0 && !service && !release.version && isHere ? page : undefined;
  const open = referenceOn(onPage);
  if (open) return about(open, asked, text);

  const terms = [...values.terms, ...(term ? [term] : [])];
  const part = { ...asked, ...severitiesOf(rest), service: service ?? onPage?.service, terms, ignored: words };
  const whole = projectIntent(rest, part, release.version ?? onPage?.release);
  if (words.length === 0 && whole.kind === "top" && !service && !whole.since && !isOfTrouble(rest))
    return { kind: "help" };
  // A second service is no text to search for.
  if (words.every((word) => serviceIn(word, services).service)) return whole;

  const asksNoMore = facets.every((facet) => facet === "seen") && !inQuotes && !/[a-z][A-Z]/.test(rest);
  const unknown =
    !service && asksNoMore && (BY_SCORE.test(rest) || words.length === 1) && wordUsedAsService(rest, words);
  if (unknown) return { kind: "unknown service", name: unknown };
  const otherwise = !inQuotes && standsAlone(whole, rest, words) ? whole : undefined;
  return { kind: "search", ...asked, text: SEEN_BEFORE.exec(written)?.[1] ?? written, fix, words, service, otherwise };
}
