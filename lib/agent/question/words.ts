/** A question made only of these names no particular failure. */
const GENERAL_WORDS = new Set(
  `a about all an and any anything are at been biggest break breaking broke broken by can cause causing cluster clusters common could
  count d debug did do does down during error errors event events everything explain fail failed failing failure failures fire first fix for
  frequent from get give going got had happen happened happening has have here how i in info is issue issues it largest like list
  look main many me most much my of often on only our over overview please problem problems project s see seen service services
  severities severity should show size solve summarise summarize summary tell the there top total up was we went were what whats where
  which why with worst would wrong you
  just level levels line lines log logged logging logs message messages pattern patterns raw record records`.split(
    /\s+/,
  ),
);

/** The words that may name a failure or a service, in lower case. */
export function particularWords(text: string): string[] {
  const words = text.toLowerCase().match(/[\p{L}\p{N}]+(?:[._-][\p{L}\p{N}]+)*/gu) ?? [];
  return words.filter((word) => !GENERAL_WORDS.has(word));
}
