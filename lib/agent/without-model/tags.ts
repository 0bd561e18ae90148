import { sumIssues, sumTags, type TagCount } from "@/lib/queries/sum-issues";
import { percent } from "@/lib/text";
import { isKey } from "../question/tags";
import type { IntentOf } from "../question/types";
import type { Desk } from "./calls";
import { partWords, queryOf } from "./part";
import { bold, bullets, events, paragraphs, text, words } from "./phrases";

const KEYS_SHOWN = 4;
const VALUES_SHOWN = 5;

/** How events divide among the values of one tag, or else of the commonest. */
export function tagShares(tags: TagCount[], total: number, tagKey?: string): string {
  return [...Map.groupBy(tags, ({ key }) => key)]
    .filter(([key]) => tagKey === undefined || isKey(key, tagKey))
    .slice(0, KEYS_SHOWN)
    .map(([key, values]) => {
      const shares = values
        .slice(0, VALUES_SHOWN)
        .map(({ value, count }) => `${bold(value)} in ${percent(Math.min(1, count / total))} (${events(count)})`);
      return `${text(key)} ${shares.join(", ")}`;
    })
    .join("; ");
}

/** "Which browser has the most errors?" */
export async function projectTags({ scope }: Desk, intent: IntentOf<"tags">): Promise<string> {
  const query = words("severity:>=warn", queryOf(intent));
  const place = partWords({ ...intent, spanWords: "over all time" });
  const [most, ...others] = (await sumTags(scope, query)).filter(({ key }) => isKey(key, intent.tagKey ?? ""));
  if (!most)
    return `None of the ${events((await sumIssues(scope, query)).all.events)} of warn and above ${place} names a ${text(intent.tagKey)}.`;
  return paragraphs(
    `The ${text(most.key)} with the most errors and warnings ${place} is ${bold(most.value)}, with ${events(most.count)}.`,
    bullets(others.slice(0, VALUES_SHOWN).map(({ value, count }) => `${text(value)}: ${events(count)}`)),
  );
}
