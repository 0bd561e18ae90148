import { z } from "zod";
import { tidyEmbeddedDatabase } from "@/lib/db/maintenance";
import { isEncoding } from "@/lib/formats/bytes";
import { followFiles } from "@/lib/ingest/follow-files";
import { type BadRecord, importFiles } from "@/lib/ingest/import-files";
import { sourceSchema } from "@/lib/files/list-files";
import { rulesSchema } from "@/lib/rules/schema";
import { chooseProject } from "./choose-project";
import { defineOperation } from "./operation";

/** Standard error gets them all; the result keeps its size in bounds. */
const BAD_RECORDS_IN_RESULT = 1000;

export const importOperation = defineOperation(
  {
    sources: z.array(sourceSchema),
    project: z.string().optional(),
    maxInvalid: z.number(),
    encoding: z.string().refine(isEncoding, "is not a known encoding").optional(),
    rules: rulesSchema.optional(),
    limit: z.int().optional(),
    follow: z.boolean().optional(),
  },
  async ({ sources, project, follow, ...options }, context) => {
    const { scope, slug } = await chooseProject(project, context);
    const badRecords: BadRecord[] = [];
    function onBadRecord(bad: BadRecord) {
      if (badRecords.length < BAD_RECORDS_IN_RESULT) badRecords.push(bad);
      context.notify({
        kind: "bad-record",
        text: `${bad.file}, line ${bad.line} (record ${bad.record}): ${bad.reason}`,
      });
    }

    const result = await (follow ? followFiles : importFiles)(scope, sources, { ...context, ...options, onBadRecord });
    if (result.stored > 0) await tidyEmbeddedDatabase();
    return {
      project: slug,
      files: result.files,
      files_passed_over: result.filesPassedOver,
      records: result.records,
      parsed: result.parsed,
      rejected: result.records - result.invalid - result.parsed,
      stored: result.stored,
      duplicates: result.duplicates,
      invalid: result.invalid,
      stacks_truncated: result.stacksCut,
      lines_cut: result.linesCut,
      read_as_windows_1252: result.encodingGuessed,
      new_issues: result.newIssues,
      bad_records: badRecords,
    };
  },
);
