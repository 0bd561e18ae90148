import { formatCount, oneLine, plural } from "@/lib/text";
import type { Result } from "./run";

function totalOf(results: Result[]) {
  const usages = results.flatMap(({ usage }) => usage ?? []);
  const sum = (field: "steps" | "input_tokens" | "output_tokens" | "cost_usd") =>
    usages.reduce((total, usage) => total + (usage[field] ?? 0), 0);
  return {
    asked: results.length,
    right: results.filter(({ right }) => right).length,
    failed: results.length - usages.length,
    steps: sum("steps"),
    input_tokens: sum("input_tokens"),
    output_tokens: sum("output_tokens"),
    // A sum that left out an unknown price would read as the whole cost.
    cost_usd: usages.some(({ cost_usd }) => cost_usd === null) ? null : sum("cost_usd"),
  };
}

const totalsOf = (results: Result[]) => ({
  plain: totalOf(results.filter(({ question }) => question.voice === "plain")),
  reworded: totalOf(results.filter(({ question }) => question.voice !== "plain")),
  all: totalOf(results),
});

const modelsOf = (results: Result[]) => [...new Set(results.flatMap(({ usage }) => usage?.models ?? []))];

export function toJson(results: Result[], verbose: boolean) {
  return {
    models: modelsOf(results),
    totals: totalsOf(results),
    results: results.map(({ question: { topic, voice, text, known }, response, ...outcome }) => ({
      topic,
      voice,
      ...outcome,
      ...(verbose && { question: text, known, response }),
    })),
  };
}

function usageCells(usage?: Omit<ReturnType<typeof totalOf>, "asked" | "right" | "failed">): string[] {
  if (!usage) return ["", "", "", ""];
  const cost = usage.cost_usd === null ? "unknown" : `$${usage.cost_usd.toFixed(4)}`;
  return [...[usage.steps, usage.input_tokens, usage.output_tokens].map(formatCount), cost];
}

function line(topic: string, voice: string, verdict: string, usage: string[], note = ""): string {
  const figures = usage.map((cell) => cell.padStart(11)).join("");
  return `${topic.padEnd(16)}${voice.padEnd(11)}${verdict.padEnd(8)}${figures}  ${note}`.trimEnd();
}

function transcript({ question, response, usage, error }: Result): string {
  return [
    `== ${question.topic}, ${question.voice}: ${question.text}`,
    `Known: ${question.known}`,
    `Tools: ${usage?.tool_calls.join(", ") || "none"}`,
    `\n${response ?? error}\n`,
  ].join("\n");
}

export function toText(results: Result[], verbose: boolean): string {
  const models = modelsOf(results);
  return [
    ...(verbose ? results.map(transcript) : []),
    line("topic", "voice", "answer", ["steps", "tokens in", "tokens out", "cost"], "missing"),
    ...results.map(({ question: { topic, voice }, right, usage, missing, error }) =>
      line(
        topic,
        voice,
        right ? "right" : "WRONG",
        usageCells(usage),
        error ? `failed: ${oneLine(error)}` : missing.join("; "),
      ),
    ),
    "",
    ...Object.entries(totalsOf(results)).map(([name, total]) =>
      line(
        "total",
        name,
        `${total.right} of ${total.asked}`,
        usageCells(total),
        total.failed > 0 ? `not counting the usage of ${plural(total.failed, "failed question")}` : "",
      ),
    ),
    "",
    models.length > 0 ? `Answered by ${models.join(", ")}.` : "No language model answered.",
  ].join("\n");
}
