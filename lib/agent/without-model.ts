import { generateId } from "ai";
import type { Scope } from "@/lib/auth/scope";
import { isAppError, toAppError } from "@/lib/errors";
import { getCluster } from "@/lib/queries/get-cluster";
import { listEvents } from "@/lib/queries/list-events";
import { listServices } from "@/lib/queries/list-services";
import { NOISE } from "@/lib/queries/noise";
import { LEAST_RELATED } from "@/lib/queries/search-errors";
import { plural } from "@/lib/text";
import { analyzeStackTrace } from "@/lib/tools/analyze-stack-trace";
import { assignmentsForCluster } from "@/lib/tools/assignments-for-cluster";
import type { Tool } from "@/lib/tools/define-tool";
import { listClustersTool } from "@/lib/tools/list-clusters";
import { searchSimilarErrors } from "@/lib/tools/search-similar-errors";
import { suggestFix } from "@/lib/tools/suggest-fix";
import { type Cell, markdownText, type Table } from "@/lib/tools/table";
import { type Intent, intentOf } from "./intent";
import { type Writer, writeText } from "./writer";

const NO_MODEL_NOTICE =
  "No language model is set up, so this answer comes straight from the tools. Set `ANTHROPIC_API_KEY` to ask anything.";
const HELP =
  'Ask "what broke today?", "top clusters", "show cluster 5", "errors like connection refused" or "how do I fix issue 3?", or paste a stack trace.';
const TOP_CLUSTERS = 10;
const FEW_ERRORS = 3;
/** Scores that differ by less than this do not say which match is the better. */
const TIE = 0.05;
/** Below this a match is only named: advice on how to fix it would sound surer than the match is. */
const SURE = 0.35;

type Call = (tool: Tool, input: object) => Promise<Table>;

const text = (cell: Cell | undefined) => markdownText(String(cell ?? ""));
const paragraphs = (...parts: (string | false | undefined)[]) => parts.filter(Boolean).join("\n\n");
const events = (count: Cell | undefined) => plural(Number(count), "event");

async function top(call: Call, scope: Scope, intent: Intent & { kind: "top" }) {
  const {
    limit = TOP_CLUSTERS,
    since,
    until,
    service,
    severityFloor,
    spanWords = "over all time",
    fix,
    ignored,
  } = intent;
  const { rows } = await call(listClustersTool, { limit, since, until, service, severity_floor: severityFloor });
  const where = `${service ? `for ${text(service)} ` : ""}${spanWords}`;
  const caveat = ignored.length > 0 && `I could not take "${text(ignored.join(" "))}" into account.`;
  const worst = rows
    .slice(0, 3)
    .map((row, index) => `${index + 1}. **${text(row.label)}**: ${events(row.count)}, cluster ${row.cluster_id}`);
  if (!rows[0])
    return paragraphs(caveat, `There are no events of severity ${severityFloor ?? "warn"} or above ${where}.`);
  const evidence =
    fix && (await issue(call, scope, (await getCluster(scope, Number(rows[0].cluster_id))).exemplarIssueId));
  return paragraphs(caveat, `The worst ${where}:`, worst.join("\n"), evidence && `Start with the first. ${evidence}`);
}

async function evidenceFor(call: Call, errorId: Cell | undefined) {
  const { rows } = await call(suggestFix, { error_id: errorId });
  const captions = { root_cause: "Root cause", culprit: "Culprit", first_check: "First check" };
  const points = Object.entries(captions).flatMap(([evidence, caption]) =>
    rows.filter((row) => row.evidence === evidence).map((row) => `- ${caption}: ${text(row.detail)}`),
  );
  return paragraphs(`**${text(rows[0]?.detail)}** (issue ${rows[0]?.issue_id})`, points.join("\n"));
}

async function search(call: Call, query: string, fix: boolean) {
  const { rows, note } = await call(searchSimilarErrors, { query_text: query });
  const [best] = rows;
  if (!best || (!note && Number(best.score) < LEAST_RELATED))
    return `Nothing in this project is close to that. ${HELP}`;
  if (fix && (note ?? Number(best.score) >= SURE))
    return `The closest match:\n\n${await evidenceFor(call, best.error_id)}`;
  const tied = rows.filter(({ score }) => Number(best.score) - Number(score) <= TIE);
  const matches = tied.map(
    (row) =>
      `issue ${row.issue_id}, with ${events(row.count)}: **${text([row.error_type, row.error_message].filter(Boolean).join(": "))}**`,
  );
  return tied.length === 1
    ? `The closest match is ${matches[0]}`
    : `These are about equally close:\n\n- ${matches.join("\n- ")}`;
}

async function cluster(call: Call, scope: Scope, askedId: number, fix: boolean) {
  if (askedId === NOISE) {
    const { total_result_count } = await call(assignmentsForCluster, { cluster_id: NOISE });
    return `Noise holds the errors that are like no other: ${events(total_result_count)}.`;
  }
  const { clusterId, label, size, issues, exemplarIssueId } = await getCluster(scope, askedId);
  await call(assignmentsForCluster, { cluster_id: clusterId, limit: fix ? FEW_ERRORS : undefined });
  return paragraphs(
    clusterId !== askedId && `Cluster ${askedId} has joined cluster ${clusterId}.`,
    `Cluster ${clusterId} is **${text(label)}**: ${events(size)} in ${plural(issues, "issue")}.`,
    fix && `Its most typical error is ${await issue(call, scope, exemplarIssueId)}`,
  );
}

async function issue(call: Call, scope: Scope, issueId: number) {
  const [newest] = (await listEvents(scope, { issueId, limit: 1 })).errors;
  return newest ? evidenceFor(call, newest.errorId) : `This project has no issue ${issueId}.`;
}

async function stack(call: Call, trace: string) {
  const culprit = (await call(analyzeStackTrace, { stack_trace: trace })).rows.find((row) => row.culprit);
  const place =
    culprit &&
    `Look first at **${text(culprit.function)}** in ${text([culprit.file ?? culprit.module, culprit.line].filter(Boolean).join(":"))}.`;
  return paragraphs(place, await search(call, trace, false));
}

async function reply(call: Call, scope: Scope, question: string): Promise<string> {
  const intent = intentOf(question, await listServices(scope));
  switch (intent.kind) {
    case "top":
      return top(call, scope, intent);
    case "cluster":
      return cluster(call, scope, intent.clusterId, intent.fix);
    case "issue":
      return issue(call, scope, intent.issueId);
    case "error":
      return evidenceFor(call, intent.errorId);
    case "stack":
      return stack(call, question);
    case "search":
      return search(call, intent.text, intent.fix);
    case "help":
      return HELP;
  }
}

/** Answers a common question by calling the tools that a model would, and writes the same stream. */
export async function answerWithoutModel(scope: Scope, question: string, writer: Writer): Promise<void> {
  const call: Call = async (tool, input) => {
    const toolCallId = generateId();
    writer.write({ type: "tool-input-available", toolCallId, toolName: tool.name, input, dynamic: true });
    try {
      const output = await tool.run(scope, input);
      writer.write({ type: "tool-output-available", toolCallId, output, dynamic: true });
      return output;
    } catch (cause) {
      const error = toAppError(cause);
      writer.write({ type: "tool-output-error", toolCallId, errorText: error.message, dynamic: true });
      throw error;
    }
  };

  writer.write({ type: "start-step" });
  const answer = await reply(call, scope, question).catch((error: unknown) => {
    if (isAppError(error) && error.code === "not_found") return text(error.message);
    throw error;
  });
  // A step of its own, so that a model which is set up later reads the calls, their results, then the answer.
  writer.write({ type: "finish-step" });
  writer.write({ type: "start-step" });
  writeText(writer, `${answer}\n\n*${NO_MODEL_NOTICE}*`);
  writer.write({ type: "finish-step" });
}
