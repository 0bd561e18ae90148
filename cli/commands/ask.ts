import { createInterface } from "node:readline";
import { setTimeout as sleep } from "node:timers/promises";
import type { Command } from "commander";
import { describeUsage } from "@/lib/models/usage";
import { isAppError } from "@/lib/errors";
import { type Perform, withData } from "../connect";
import { type CommonFlags, dataCommand, jsonOption, projectOption } from "../options";
import { stop, stopping } from "../stopping";
import { print, terminalWidth, warn } from "../terminal";

const PASTE_GAP_MS = 50;

function conversation(perform: Perform, flags: CommonFlags) {
  const earlier: { question: string; response: string }[] = [];
  let project = flags.project;
  return async (question: string) => {
    const result = await perform("ask", {
      project,
      question,
      earlier,
      width: flags.json ? undefined : terminalWidth(),
    });
    project = result.project;
    const { answer, warning } = result;
    earlier.push({ question, response: answer.response });
    print(flags.json ? JSON.stringify(answer) : "");
    if (!flags.json && answer.usage.models.length > 0) warn(describeUsage(answer.usage));
    if (warning) warn(warning);
  };
}

/** Lines that arrive at one moment were pasted, and are one question: a stack trace, as a rule. */
async function* withPastesJoined(lines: AsyncIterable<string>): AsyncGenerator<string> {
  const iterator = lines[Symbol.asyncIterator]();
  let next = iterator.next();
  for (let first = await next; !first.done; first = await next) {
    const pasted = [first.value];
    for (;;) {
      next = iterator.next();
      const following = await Promise.race([next, sleep(PASTE_GAP_MS)]);
      if (!following || following.done) break;
      pasted.push(following.value);
    }
    yield pasted.join("\n");
  }
}

async function converse(ask: (question: string) => Promise<void>): Promise<void> {
  const { stdin, stderr } = process;
  const lines = createInterface({
    input: stdin,
    output: stdin.isTTY ? stderr : undefined,
    prompt: "\nask> ",
    signal: stopping,
  }).on("SIGINT", stop);
  const prompt = () => stdin.isTTY && !stopping.aborted && lines.prompt();
  if (stdin.isTTY) warn('Ask about your errors and logs, such as "what broke today?". Type exit to leave.');
  prompt();
  for await (const line of stdin.isTTY ? withPastesJoined(lines) : lines) {
    if (/^(?:exit|quit)$/i.test(line.trim())) break;
    // At a terminal, one failed question should not end the conversation.
    if (line.trim())
      await ask(line).catch((error: unknown) =>
        stdin.isTTY && isAppError(error) ? warn(error.message) : Promise.reject(error),
      );
    prompt();
  }
}

export function askCommand(program: Command): void {
  dataCommand(program, "ask", "Ask the agent; with no question, hold a conversation", 'ask "what broke today?"')
    .alias("agent")
    .argument("[question...]")
    .addOption(projectOption())
    .addOption(jsonOption())
    .action((words: string[], flags: CommonFlags) =>
      withData("ask", flags, (perform) => {
        const ask = conversation(perform, flags);
        return words.length > 0 ? ask(words.join(" ")) : converse(ask);
      }),
    );
}
