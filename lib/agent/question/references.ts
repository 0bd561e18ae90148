import type { Page } from "../page";
import { anyOf, RELEASE } from "./wordings";

export type Reference =
  { kind: "cluster"; clusterId: number } | { kind: "issue"; issueId: number } | { kind: "error"; errorId: string };

const CLUSTER = /\bcluster\s*(?:#|id|number|no\.?)?\s*(-?\d{1,9})\b/i;
const ISSUE = /(?:\bissue\s*(?:#|id|number|no\.?)?\s*|(?<!\S)#)(\d{1,9})\b(?!\.\d)/i;
/** In backticks; or 32 hex digits; or with a digit in it, which tells "fix error abc123" from "fix error handling". */
const ERROR_IDS = [
  /\b(?:error|event) `(.+)`/i,
  /\b([0-9a-f]{32})\b/i,
  // A status code or a version is no id.
  /\b(?:fix|explain|analy[sz]e|show|about)(?: for)?(?: error| event)?(?: id)? ["']?(?!\d{3}s?\b|v?\d+\.\d)((?=[\w.:-]*\d)[\w.:-]{3,}\w)["']?[?.!]?$/i,
];

/** What a question names by its id. */
export function referenceIn(question: string): Reference | undefined {
  const clusterId = CLUSTER.exec(question)?.[1];
  if (clusterId) return { kind: "cluster", clusterId: Number(clusterId) };
  const issueId = ISSUE.exec(question)?.[1];
  if (issueId) return { kind: "issue", issueId: Number(issueId) };
  const errorId = ERROR_IDS.map((pattern) => pattern.exec(question)?.[1]).find(Boolean);
  return errorId ? { kind: "error", errorId } : undefined;
}

/** What is open on a page, the narrowest that can be triaged first. */
export function referenceOn({ issueId, clusterId, errorId }: Partial<Page> = {}): Reference | undefined {
  if (issueId !== undefined) return { kind: "issue", issueId };
  if (errorId) return { kind: "error", errorId };
  return clusterId === undefined ? undefined : { kind: "cluster", clusterId };
}

const VERSIONS = [
  /(?<![\w.@-])([\w.-]+@\d[\w.+-]*\w)/,
  /(?<![\w./@-])v?(\d+\.\d+(?:\.\d+)?(?:[+-][\w.]*\w)?)(?!\.?\w| ?(?:%|m?s\b|hours?\b))/i,
  new RegExp(String.raw`(?<=\b${RELEASE} )((?=\w*\d)\w{2,40})\b`, "i"),
];

/** The version that a question names, and the question without it. */
export function versionIn(question: string): { version?: string; rest: string } {
  const [written = "", version] = VERSIONS.map((pattern) => pattern.exec(question)).find(Boolean) ?? [];
  return { version, rest: question.replace(written, "") };
}

const POINTS = anyOf("this|these|it|its|here|that (?:one|issue|error)");

export const pointsAtPage = (question: string) => POINTS.test(question);
