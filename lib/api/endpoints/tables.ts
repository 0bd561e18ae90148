import { z } from "zod";
import { allowedProject } from "@/lib/auth/scope";
import { AppError, parseInput } from "@/lib/errors";
import { loadShape } from "@/lib/explore/tables/load-schema";
import { loadTable } from "@/lib/explore/tables/load-table";
import { loadedSchema } from "@/lib/explore/tables/loaded-schema";
import { readBytes } from "../body";
import type { Endpoint } from "../endpoint";
import { withinCapacity } from "../load";
import { requireScope } from "../respond";

const querySchema = z.strictObject({
  ...loadShape,
  project: z.string().optional().describe("With a browser's session, the project's address name. A token has its own."),
});

export const loadTableEndpoint: Endpoint = {
  method: "POST",
  path: "/explore/tables",
  summary: "Load a file as a table",
  description: "The body is the file itself: CSV, JSON lines, a JSON array or Parquet.",
  access: "write",
  input: querySchema,
  textBody: true,
  output: loadedSchema,
  failures: { 409: "The name is taken" },
  async handle(request) {
    const scope = await requireScope(request);
    allowedProject(scope, "write");
    const query = parseInput(querySchema, Object.fromEntries(new URL(request.url).searchParams));
    if (request.headers.get("content-type")?.startsWith("multipart/"))
      throw new AppError(
        "invalid_input",
        "Send the file itself as the body, not a form: curl --data-binary @owners.csv",
      );
    return withinCapacity(request, async () =>
      Response.json(await loadTable(scope, await readBytes(request, "tableFileBytes"), query)),
    );
  },
};
