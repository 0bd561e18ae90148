import { generateId, type UIMessage } from "ai";
import type { Scope } from "@/lib/auth/scope";
import { toAppError } from "@/lib/errors";
import { words } from "@/lib/grouping/meaning";
import { markdownText } from "@/lib/markdown";
import { listEntries } from "@/lib/memory/read";
import { rememberTool } from "@/lib/tools/memory/remember";
import { titlesOf } from "../titles";
import { type Writer, writeText } from "../writer";

const REMEMBER =
  /^(?:please,? )?(?:remember|keep in mind)(?: that\b|:|,)?\s+(?!(?:when|what|how|who|why|where)\b)(?:(?<key>[\w./-]{1,80}):\s+)?(?<content>.*[^?\s])\s*$/is;
const KEY_WORDS = 5;

export const ONLY_IN_CHAT =
  "Nothing was remembered: that takes an approval in Chat, by someone who may write. Or use the Memory page, or the tool `remember`.";

/** "Remember that payments pages the blue team", or "remember pager: the blue team". */
export function factIn(question: string): { key: string; content: string } | undefined {
  const { key, content } = REMEMBER.exec(question.trim())?.groups ?? {};
  const made = content && words(content.toLowerCase()).split(" ").slice(0, KEY_WORDS).join("-").slice(0, 80);
  return content && made ? { key: key ?? made, content } : undefined;
}

/** Asks, as a model would, for approval to call `remember`. */
export async function askToRemember(
  scope: Scope,
  fact: { key: string; content: string },
  writer: Writer,
): Promise<void> {
  const [current] = (await listEntries(scope, { key: fact.key, limit: 1 })).entries;
  const input = { ...fact, source: "Told in chat", expected_version: current?.version ?? 0 };
  const toolCallId = generateId();
  writer.write({ type: "start-step" });
  writer.write({ type: "tool-input-available", toolCallId, toolName: rememberTool.name, input, dynamic: true });
  writer.write({
    type: "tool-approval-request",
    approvalId: generateId(),
    toolCallId,
    reason: await titlesOf(scope, input),
  });
  writer.write({ type: "finish-step" });
}

/** Does what the user has decided. False if the answer waited for something else. */
export async function finishRemembering(scope: Scope, answer: UIMessage | undefined, writer: Writer): Promise<boolean> {
  const [part, another] = (answer?.parts ?? []).filter(
    (each) => each.type === "dynamic-tool" && each.state === "approval-responded",
  );
  if (part?.toolName !== rememberTool.name || another) return false;
  const { toolCallId } = part;
  let said = "Nothing was remembered.";
  if (part.approval.approved) {
    try {
      const output = await rememberTool.run(scope, part.input);
      writer.write({ type: "tool-output-available", toolCallId, output, dynamic: true });
      said = `Remembered under ${markdownText(`"${output.rows[0]?.key}"`)}, for the whole team.`;
    } catch (error) {
      writer.write({ type: "tool-output-error", toolCallId, errorText: toAppError(error).message, dynamic: true });
    }
  } else writer.write({ type: "tool-output-denied", toolCallId });
  writer.write({ type: "start-step" });
  writeText(writer, said);
  writer.write({ type: "finish-step" });
  return true;
}
