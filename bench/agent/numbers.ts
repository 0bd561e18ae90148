const SMALL = `zero one two three four five six seven eight nine ten eleven twelve thirteen fourteen fifteen sixteen
  seventeen eighteen nineteen twenty`.split(/\s+/);

export const MONTHS = "january february march april may june july august september october november december".split(
  " ",
);
export const MONTH = `(?:${MONTHS.map((name) => `${name}|${name.slice(0, 3)}`).join("|")}|sept)`;

const NOUNS = {
  events: "events|times|occurrences|errors|records|lines",
  users: "users|customers|people|shoppers",
};
export type Unit = keyof typeof NOUNS;

const NO_NOUN = `(?!\\d| (?:${NOUNS.events}|${NOUNS.users})\\b)`;
const NOT_AMOUNTS = new RegExp(
  [
    String.raw`\b(?:issues|clusters|ids) #?\d+${NO_NOUN}(?:(?:, and |, | and | or |/)#?\d+${NO_NOUN})*`,
    String.raw`\b(?:issue|cluster|line|port|status) \d+`,
    String.raw`(?:\b|_)id ?[:=]? ?\d+`,
    String.raw`#\d+`,
    String.raw`\b${MONTH}\.? \d\d?\b|\b\d\d? ${MONTH}\b`,
    String.raw`\d+ ?(?:%|(?:percent|ms|s|seconds?|min|minutes?|h|hours?|days?|weeks?)\b)`,
  ].join("|"),
  "gi",
);

/** A number that stands alone: not a part of a version, a time, a date, a path or a name. */
const WHOLE = /(?<!\w|\w[.:/-])(\d+)(?=[x×]?(?!\w|[.:-]\d))/g;

export const inDigits = (text: string) =>
  text.replace(new RegExp(`(?<!-)\\b(?:${SMALL.join("|")})\\b(?!-)`, "gi"), (word) =>
    // Padded, so that places in the text stay where they were.
    String(SMALL.indexOf(word.toLowerCase())).padStart(word.length),
  );

/** Where the text first gives one of these amounts, unless as an amount of the other unit. */
export function findAmount(text: string, amounts: number[], unit: Unit): number {
  const masked = inDigits(text).replace(NOT_AMOUNTS, (found) => " ".repeat(found.length));
  const other = new RegExp(`^ (?:distinct |unique |affected )?(?:${NOUNS[unit === "users" ? "events" : "users"]})\\b`);
  const found = [...masked.matchAll(WHOLE)].find(
    ({ 0: digits, index }) => amounts.includes(Number(digits)) && !other.test(masked.slice(index + digits.length)),
  );
  return found?.index ?? -1;
}

/** Where the text gives a share, as a percentage or a fraction, rightly rounded to however many digits it uses. */
export function findShare(text: string, share: number): number {
  const found = [...text.matchAll(/(?<![\w.])(?:(\d+(?:\.\d+)?) ?(?:%|per ?cent)|(0\.\d{2,}))/g)].find(
    ([, percentage, fraction = ""]) => {
      const given = percentage ?? fraction;
      return (percentage ? share * 100 : share).toFixed(Math.min(given.split(".")[1]?.length ?? 0, 20)) === given;
    },
  );
  return found?.index ?? -1;
}
