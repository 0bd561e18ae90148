import type { Command } from "commander";
import { messageOf } from "@/lib/errors";
import { readSettings, type Settings } from "@/lib/settings";
import type { Check } from "../checks";
import { withData } from "../connect";
import { type CommonFlags, dataCommand, jsonOption } from "../options";
import { report } from "../terminal";

/** A database that does not open is no reason to leave the rest unchecked. */
async function checksWithoutDatabase(settings: Settings, error: unknown): Promise<Check[]> {
  const [{ checkEmbeddingModel, describeKeys }, { createEmbedder }, { readModels }, { checkKeys }] = await Promise.all([
    import("../checks"),
    import("@/lib/embeddings/embedder"),
    import("@/lib/models/resolve"),
    import("@/lib/models/check-keys"),
  ]);
  let models;
  try {
    models = readModels(settings);
  } catch (wrong) {
    return [{ name: "config", status: "failed", detail: messageOf(wrong) }];
  }
  const embedder = createEmbedder(settings);
  const model = await checkEmbeddingModel(embedder, models);
  await embedder.close();
  return [
    { name: "database", status: "failed", detail: messageOf(error) },
    model,
    ...describeKeys(await checkKeys(models.aliases), models),
  ];
}

export function doctorCommand(program: Command): void {
  dataCommand(program, "doctor", "Check the database, the embedding model and the keys of language models", "doctor")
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
