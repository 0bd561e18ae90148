import { z } from "zod";
import type { Report } from "@/lib/formats/event";
import { culpritOf, shortTypeName } from "@/lib/grouping/exceptions";
import { frameName } from "@/lib/grouping/frames";
import { readingOf } from "@/lib/grouping/frames/read";
import { maskMessage } from "@/lib/grouping/mask";
import { type GroupingRule, groupingRuleSchema } from "@/lib/grouping/rules-schema";
import { shorten } from "@/lib/text";

const STARTER_CHARACTERS = 100;

/** A grouping rule as a form holds it. `action` is "fingerprint" or a mark, and lists are parted by commas. */
export function groupingRowOf({ tags = {}, fingerprint = [], mark, ...globs }: GroupingRule): Record<string, string> {
  return {
    ...Object.fromEntries(Object.entries(globs).filter(([, glob]) => glob)),
    tags: Object.entries(tags)
      .map((tag) => tag.join("="))
      .join(", "),
    action: mark ?? "fingerprint",
    fingerprint: fingerprint.join(", "),
  };
}

const itemsOf = (list: string) =>
  list
    .split(",")
    .map((item) => item.trim())
    .filter(Boolean);

export const groupingRowSchema = z
  .record(z.string(), z.string())
  .transform(({ tags = "", action, fingerprint = "", ...globs }, context): unknown => {
    const refuse = (message: string) => context.addIssue({ code: "custom", path: ["tags"], message });
    const pairs = itemsOf(tags).map((tag) => {
      const [name = "", ...value] = tag.split("=");
      return [name.trim(), value.join("=")] as const;
    });
    if (pairs.some(([name, value]) => !name || !value))
      refuse("must be name=value, such as service=checkout, with commas between several");
    else if (new Map(pairs).size < pairs.length) refuse("names a tag twice: for either of two values, write two rules");
    return {
      ...Object.fromEntries(Object.entries(globs).filter(([, glob]) => glob.trim())),
      ...(pairs.length > 0 && { tags: Object.fromEntries(pairs) }),
      ...(action === "fingerprint" ? { fingerprint: itemsOf(fingerprint) } : { mark: action }),
    };
  })
  .pipe(groupingRuleSchema);

/** A rule to start from, which keeps together the errors of this one's type and culprit, or else of its wording. */
export function starterRuleOf({
  errorType,
  message,
  exceptions,
}: Pick<Report, "errorType" | "message" | "exceptions">): GroupingRule {
  const type = shortTypeName(errorType);
  const culprit = culpritOf(exceptions);
  const nameOf = (...words: string[]) => [
    shorten(words.join(" ").replace(/[{},]/g, "").trim() || "unnamed", STARTER_CHARACTERS),
  ];
  if (culprit) {
    const { name, fileName, owner = culprit.module } = readingOf(culprit);
    const place = fileName ? { file: fileName } : { module: owner };
    return { type, function: name, ...place, fingerprint: nameOf(type, "in", frameName(culprit)) };
  }
  const pattern = maskMessage(message.trim().split("\n", 1)[0] ?? "");
  // Masking evens out the spaces too.
  const wording = pattern.replace(/(?:<\w+>|\s)+/g, "*").slice(0, STARTER_CHARACTERS) || "*";
  return { type, message: wording, fingerprint: nameOf(type, pattern) };
}
