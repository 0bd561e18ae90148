import type { LanguageModelV4, LanguageModelV4StreamPart } from "@ai-sdk/provider";
import { runtime } from "@/lib/runtime/current";
import type { Caller } from "./call";

/**
 * The gateway as a model of the `ai` SDK, for the agent's loop.
 * @param isOffered Whether the model is told of a tool, at this step.
 */
export function sdkModel(caller: Caller, isOffered: (tool: string) => boolean): LanguageModelV4 {
  return {
    specificationVersion: "v4",
    provider: "sentrylens",
    modelId: caller.purpose,
    supportedUrls: {},
    doGenerate: () => Promise.reject(new Error("The gateway only streams. For a whole answer, use askForObject.")),
    doStream({ prompt, tools, toolChoice }) {
      const asked = { prompt, toolChoice, tools: tools?.filter(({ name }) => isOffered(name)) };
      let isRead = true;
      const stream = new ReadableStream<LanguageModelV4StreamPart>({
        cancel: () => void (isRead = false),
        start(controller) {
          const show = (part: LanguageModelV4StreamPart) => isRead && controller.enqueue(part);
          void runtime()
            .gateway.generate(caller, asked, show)
            .then(
              (rest) => rest.forEach(show),
              (error: unknown) => show({ type: "error", error }),
            )
            .then(() => isRead && controller.close());
        },
      });
      return Promise.resolve({ stream });
    },
  };
}
