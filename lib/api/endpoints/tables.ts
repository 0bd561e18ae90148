import { loadShape } from "@/lib/explore/tables/load-schema";
import { loadTable } from "@/lib/explore/tables/load-table";
import { loadedSchema } from "@/lib/explore/tables/loaded-schema";
import { defineUpload } from "../upload";

export const loadTableEndpoint = defineUpload(
  {
    path: "/explore/tables",
    summary: "Load a file as a table",
    description: "The body is the file itself: CSV, JSON lines, a JSON array or Parquet.",
    input: loadShape,
    limit: "tableFileBytes",
    example: "owners.csv",
    output: loadedSchema,
    failures: { 409: "The name is taken" },
  },
  loadTable,
);
