import { existsSync, readdirSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { parse } from "csv-parse/sync";
import { z } from "zod";

const rowSchema = z.union([
  z.object({ line: z.coerce.number(), label: z.string() }),
  z
    .object({ LineId: z.coerce.number(), EventId: z.string() })
    .transform((row) => ({ line: row.LineId, label: row.EventId })),
]);

export interface LabelledLog {
  name: string;
  path: string;
  labels: { line: number; label: string }[];
}

/** Each NAME.log that has a NAME.labels.csv (line, label) or, as in Loghub, a NAME.log_structured.csv beside it. */
export function labelledLogs(folder: string): LabelledLog[] {
  return readdirSync(folder, { recursive: true, encoding: "utf8" })
    .filter((name) => name.endsWith(".log"))
    .sort()
    .flatMap((name) => {
      const path = join(folder, name);
      const file = [path.replace(/log$/, "labels.csv"), `${path}_structured.csv`].find((file) => existsSync(file));
      if (!file) return [];
      const rows: unknown = parse(readFileSync(file), {
        columns: true,
        bom: true,
        relax_quotes: true,
        relax_column_count: true,
      });
      return [{ name: basename(name, ".log"), path, labels: z.array(rowSchema).parse(rows) }];
    });
}
