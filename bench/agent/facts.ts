// The kinds of fact that a question can ask for.
import { percent } from "@/lib/text";
import { findMoment } from "./moments";
import { findAmount, findShare, type Unit } from "./numbers";
import type { Fact } from "./question";

/** The pattern should list the ways in which a person might put it. Case never matters. */
export function says(name: string, pattern: RegExp): Fact {
  const anyCase = new RegExp(pattern.source, "i");
  return { name, find: (prose) => prose.search(anyCase) };
}

/** A name or a version, whole: 3.9.0 is in neither 13.9.0 nor 3.9.01. */
export function names(name: string): Fact {
  const escaped = name.replace(/\W/g, "\\$&");
  return says(name, new RegExp(`(?<![a-z\\d]|\\d\\.)v?${escaped}(?!\\w|\\.\\d)`));
}

/** Several figures are right where grouping splits one problem over several issues. */
export function amount(unit: Unit, ...figures: number[]): Fact {
  return { name: `${figures.join(" or ")} ${unit}`, find: (prose) => findAmount(prose, figures, unit) };
}

export function share(value: number): Fact {
  return { name: percent(value), find: (prose) => findShare(prose, value) };
}

export function moment(hoursAgo: number): Fact {
  return { name: `${hoursAgo.toFixed(1)} h ago`, find: (prose, loadedAt) => findMoment(prose, hoursAgo, loadedAt) };
}

const SET_ASIDE = /\b(?:apart from|aside from|other than|besides|excluding|ignoring|leaving out|unlike)\b[^,;\n]*,/gi;

/** For a superlative: a list that holds the right one somewhere is no answer. */
export function before(right: Fact, ...rivals: Fact[]): Fact {
  return {
    name: `${right.name} first`,
    find: (prose, loadedAt) => {
      const claims = prose.replace(SET_ASIDE, (clause) => " ".repeat(clause.length));
      const place = right.find(claims, loadedAt);
      const places = rivals.map((rival) => rival.find(claims, loadedAt));
      return places.some((other) => other >= 0 && other < place) ? -1 : place;
    },
  };
}

const FINDINGS =
  "errors?|issues?|events?|exceptions?|failures?|match(?:es)?|results?|records?|logs?|service|signs?|evidence|mentions?";
const DENIAL = says(
  "that there is none",
  new RegExp(
    [
      String.raw`^\W*(?:no|nope|none|nothing)(?:[.,:;!]| ?[—–]| -|\s*$)`,
      String.raw`\b(?:no|zero|(?<![\d.:])0) (?!other|new|more|further|language|model)(?:[\w"'/-]+ ){0,4}(?:${FINDINGS})\b`,
      String.raw`\b(?:nothing|none) (?:\w+ ){0,4}(?:match|mention|found|about|related|involv|from|close|like|similar)`,
      String.raw`\b(?:found|see|there is|there's|returned) (?:nothing|none)\b`,
      String.raw`(?:n't|\bnot|\bcannot) (?:find|found|see|seen|seeing|exist)\b|(?:n't|\bnot) (?:\w+ )?any\b`,
    ].join("|"),
  ),
);

/** That something does not exist. Going on to offer what is nearest is fine; claiming to have found it is not. */
export function absent(subject: RegExp): Fact {
  const claim = new RegExp(
    String.raw`^\W*yes\b|\b[1-9]\d* (?:${subject.source})|\b[1-9]\d* \w+ (?:match|mention)\w* \W?(?:${subject.source})`,
    "im",
  );
  return { name: DENIAL.name, find: (prose, loadedAt) => (claim.test(prose) ? -1 : DENIAL.find(prose, loadedAt)) };
}
