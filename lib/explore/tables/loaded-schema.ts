// Apart from the loading, because the browser reads it too.
import { z } from "zod";

export const loadedSchema = z.object({
  name: z.string(),
  columns: z.array(z.object({ name: z.string(), type: z.string() })),
  row_count: z.int().describe("Of the whole table"),
  added: z.int(),
  notes: z.array(z.string()).describe("What was passed over, renamed, masked or assumed"),
});
export type Loaded = z.infer<typeof loadedSchema>;
