import { z } from "zod";
import { tidyEmbeddedDatabase } from "@/lib/db/maintenance";
import { isEncoding } from "@/lib/formats/bytes";
import { type BadRecord, importFiles } from "@/lib/ingest/import-files";
import { sourceSchema } from "@/lib/ingest/import-sources";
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
    limit: z.int().optional(),
  },
  async ({ sources, project, ...options }, context) => {
    const { scope, slug } = await chooseProject(project, context);
    const badRecords: BadRecord[] = [];
    function onBadRecord(bad: BadRecord) {
      if (badRecords.length < BAD_RECORDS_IN_RESULT) badRecords.push(bad);
      context.notify({
        kind: "bad-record",
        text: `${bad.file}, line ${bad.line} (record ${bad.record}): ${bad.reason}`,
      });
    }

    const result = await importFiles(scope, sources, { ...context, ...options, onBadRecord });
    if (result.stored > 0) await tidyEmbeddedDatabase();
    return {
      project: slug,
      files: result.files,
      files_passed_over: result.filesPassedOver,
      records: result.records,
      stored: result.stored,
      duplicates: result.duplicates,
      invalid: result.invalid,
      stacks_truncated: result.stacksCut,
      read_as_windows_1252: result.encodingGuessed,
      new_issues: result.newIssues,
      bad_records: badRecords,
    };
  },
);
