import type { Command } from "commander";
import { messageOf } from "@/lib/errors";
import { readSettings, type Settings } from "@/lib/settings";
import type { Check } from "../checks";
import { withData } from "../connect";
import { type CommonFlags, dataCommand, jsonOption } from "../options";
import { report } from "../terminal";

/** A database that does not open is no reason to leave the rest unchecked. */
async function checksWithoutDatabase(settings: Settings, error: unknown): Promise<Check[]> {
  const [{ checkEmbeddingModel, checkLanguageModel }, { createEmbedder }] = await Promise.all([
    import("../checks"),
    import("@/lib/embeddings/embedder"),
  ]);
  const embedder = createEmbedder(settings);
  const model = await checkEmbeddingModel(embedder);
  await embedder.close();
  return [{ name: "database", status: "failed", detail: messageOf(error) }, model, await checkLanguageModel(settings)];
}

export function doctorCommand(program: Command): void {
  dataCommand(program, "doctor", "Check the database, the embedding model and the language model's key", "doctor")
    .addOption(jsonOption())
    .action(async (flags: CommonFlags) => {
      const settings = readSettings(flags);
      const checks = await withData("doctor", flags, (perform) => perform("doctor", {})).catch((error: unknown) =>
        checksWithoutDatabase(settings, error),
      );
      const ok = checks.every(({ status }) => status !== "failed");
      report(
        flags,
        { ok, checks },
        checks.map(({ name, status, detail }) => `${status.padEnd(8)} ${name.padEnd(9)} ${detail}`),
      );
      if (!ok) process.exitCode = 1;
    });
}
