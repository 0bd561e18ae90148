import { convertToModelMessages, type ModelMessage, type ToolSet, type UIMessage } from "ai";
import { dataPart } from "@/lib/models/prompt";
import { metadataOf, type Recalled } from "./metadata";
import { pageAt } from "./page";
import type { Summary } from "./summarise";

const SERVICES_NAMED = 50;

type Part = UIMessage["parts"][number];

const PASSED_OVER = "The user went on to another question without approving this.";
const CUT_SHORT = "The answer was cut short, so it is not known whether this was done.";

/** Reasoning is of no use after its turn, and a change that came to no result must not look as if it were still due. */
function asPast(part: Part): Part | [] {
  if (part.type === "reasoning") return [];
  if (part.type !== "dynamic-tool" || (part.state !== "approval-requested" && part.state !== "approval-responded"))
    return part;
  const errorText = part.approval.approved ? CUT_SHORT : PASSED_OVER;
  return { ...part, state: "output-error", errorText, approval: undefined };
}

interface Context {
  summary?: Summary;
  services: string[];
  tools: ToolSet;
  /** For the last question, unless its answer has begun and holds this itself. */
  recalled: Recalled[];
  texts: Map<number, string>;
}

function recalledFor(answer: UIMessage | undefined, { recalled, texts }: Context) {
  const told = (answer ? (metadataOf(answer).recalled ?? []) : recalled).flatMap(({ passageId, label }) =>
    texts.has(passageId) ? { from: label, text: texts.get(passageId) } : [],
  );
  return told.length > 0 ? told : undefined;
}

/** The conversation as a model reads it. Earlier turns stay as they were sent, so a provider's cache still has them. */
export async function promptOf(messages: UIMessage[], context: Context): Promise<ModelMessage[]> {
  const { summary, services, tools } = context;
  const shown = messages.slice(summary?.messages);
  const prompt: ModelMessage[] = [];
  for (const [index, message] of shown.entries()) {
    const parts = index === shown.length - 1 ? message.parts : message.parts.flatMap(asPast);
    // A stopped or failed turn may hold a call with no result, or nothing at all. Providers refuse both.
    const converted = await convertToModelMessages([{ ...message, parts }], { tools, ignoreIncompleteToolCalls: true });
    for (const each of converted.filter(({ content }) => content.length > 0)) {
      const { askedAt: time, page } = metadataOf(message);
      const opening = index === 0 && { services: services.slice(0, SERVICES_NAMED), earlier_turns: summary?.text };
      if (each.role === "user" && Array.isArray(each.content) && (time ?? opening))
        each.content.unshift(
          dataPart({ time, page: pageAt(page), ...opening, recalled: recalledFor(shown[index + 1], context) }),
        );
      prompt.push(each);
    }
  }
  return prompt;
}
