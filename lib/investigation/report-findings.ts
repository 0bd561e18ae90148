import { LIMITS } from "@/lib/limits";
import { shorten } from "@/lib/text";
import { type Report, type Section, SECTIONS } from "./report";

/** Fixed, since nothing here can weigh them: counts are sure, and a cause is a lead. */
const CONFIDENCE = { counted: 1, lead: 0.5 };

/** What other agents need of a report, so that they do not gather it again. */
export function findingsOf({ facts, prose }: Report) {
  const textOf = (...sections: Section[]) =>
    facts.flatMap(({ section, text }) => (sections.includes(section) ? text : [])).join("\n");
  return [
    {
      topic: "What fails, since when and for whom",
      content: textOf("what", "when", "who"),
      confidence: CONFIDENCE.counted,
    },
    {
      topic: prose ? SECTIONS.cause : "Leads to the cause",
      content: prose?.likely_cause ?? textOf("cause"),
      confidence: CONFIDENCE.lead,
    },
  ].flatMap((finding) =>
    finding.content.trim() ? { ...finding, content: shorten(finding.content, LIMITS.entryCharacters) } : [],
  );
}
