import { type Sums, sumIssues } from "@/lib/queries/sum-issues";
import { plural } from "@/lib/text";
import type { IntentOf } from "../question/types";
import { type Desk, rangeOfSpan } from "./calls";
import { stateWords } from "./issues";
import { partWords, queryOf } from "./part";
import { andMore, bold, bullets, commas, paragraphs, text, words } from "./phrases";

const LISTED = 30;

type Asked = IntentOf<"services">;

function measureOf({ by, only, states }: Asked): [noun: string, key: keyof Sums] {
  if (by === "users") return ["affected user", "users"];
  if (by === "issues") return [words(stateWords(states), "issue"), "issues"];
  if (by === "events" && !only) return ["event", "events"];
  return only === "warn" ? ["warning", "warn"] : ["error", "error"];
}

const line = (sums: Sums & { service: string }) =>
  `${text(sums.service)}: ${commas(plural(sums.error, "error"), plural(sums.warn, "warning"), sums.users && plural(sums.users, "user"), plural(sums.issues, "issue"))}`;

/** Which services there are, and which has most of something. */
export async function compareServices({ scope }: Desk, intent: Asked): Promise<string> {
  const { services } = await sumIssues(scope, words(...intent.states, queryOf(intent)), rangeOfSpan(intent));
  const [noun, key] = measureOf(intent);
  const ranked = services.toSorted((a, b) => (b[key] - a[key]) * (intent.fewest ? -1 : 1));
  const place = partWords({ ...intent, spanWords: intent.spanWords ?? "over all time" });
  const [first] = ranked;
  if (!first) return `No service has ${noun}s ${place}.`;
  const shown = ranked.slice(0, LISTED);
  const tied = shown
    .filter((other) => other !== first && other[key] === first[key])
    .map(({ service }) => text(service));
  const head = intent.by
    ? `${bold(first.service)} has the ${intent.fewest ? "fewest" : "most"} ${noun}s ${place}: **${plural(first[key], noun)}**${tied.length > 0 ? `, level with ${commas(...tied)}` : ""}.`
    : `**${plural(ranked.length, "service")}** sent events ${place}: ${commas(...shown.map(({ service }) => text(service)))}.`;
  return paragraphs(head, bullets(shown.map(line)), andMore(ranked.length, LISTED));
}
