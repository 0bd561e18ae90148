import { z } from "zod";
import { countSchema, ignoring } from "@/lib/workflow/selection";
import type { Scope } from "@/lib/auth/scope";
import { rowIdTextSchema } from "@/lib/db/client";
import { readTime } from "@/lib/formats/time/moment";
import { LOG_SPANS, type LogsSelection } from "@/lib/links";
import type { DayCoverage } from "@/lib/queries/count-coverage";
import { HOUR_MS } from "@/lib/clock";
import type { Between } from "@/lib/queries/counts-between";
import { getIssue } from "@/lib/queries/get-issue";
import { getPattern } from "@/lib/queries/get-pattern";
import { listFingerprints } from "@/lib/queries/list-fingerprints";
import { countSlotValues, listPatternLines } from "@/lib/queries/pattern-lines";
import { rankIssues } from "@/lib/queries/rank-issues";
import { sampleUnparsed } from "@/lib/queries/sample-unparsed";

export const PATTERNS_SHOWN = 50;
const LINES_PER_PAGE = 25;
const FINGERPRINTS_SHOWN = 5;
const SAMPLES_SHOWN = 30;

const daySchema = z.iso.date().refine((day) => day >= "1000" && day < "9999");

export const selectionSchema: z.ZodType<LogsSelection> = z.object({
  view: ignoring(z.literal("coverage")),
  severity: ignoring(z.enum(["warn", "error"])),
  service: ignoring(z.string().min(1)),
  span: ignoring(z.enum(LOG_SPANS).or(daySchema)),
  text: ignoring(z.string().trim().min(1)),
  top: ignoring(countSchema),
  pattern: ignoring(rowIdTextSchema),
  page: ignoring(countSchema),
  day: ignoring(daySchema),
});

function betweenOf(span: string | undefined): Between {
  if (!daySchema.safeParse(span).success) return { since: span ? readTime(span) : undefined };
  const since = new Date(`${span}T00:00:00Z`);
  return { since, until: new Date(+since + 24 * HOUR_MS) };
}

async function loadPattern(scope: Scope, id: number, between: Between, page: number) {
  const pattern = await getPattern(scope, id);
  if (!pattern) return null;
  const paging = { limit: LINES_PER_PAGE, offset: (page - 1) * LINES_PER_PAGE };
  const held = (await getIssue(scope, pattern.id)).fingerprints;
  return {
    pattern,
    merged:
      held > 1
        ? { total: held, largest: await listFingerprints(scope, { issueId: pattern.id, limit: FINGERPRINTS_SHOWN }) }
        : undefined,
    page,
    pageSize: LINES_PER_PAGE,
    values: await countSlotValues(scope, pattern, between),
    ...(await listPatternLines(scope, pattern, { ...between, ...paging })),
  };
}

/** Unless the address names a pattern, the first is open. */
export async function loadPatterns(scope: Scope, asked: LogsSelection) {
  const { severity: severityFloor, service, text, top: limit = PATTERNS_SHOWN, page = 1 } = asked;
  const between = betweenOf(asked.span);
  const ranked = await rankIssues(scope, { kind: "log", severityFloor, service, text, limit, ...between });
  const id = asked.pattern ?? ranked.issues[0]?.id;
  return { ...ranked, open: id === undefined ? undefined : await loadPattern(scope, id, between, page) };
}

/** Unless the address names a day, the latest with raw records is open. */
export async function loadSamples(scope: Scope, days: DayCoverage[], asked: LogsSelection) {
  const open = days.find(({ day }) => day === asked.day) ?? days.find(({ coverage }) => coverage < 1);
  return { open, samples: open ? await sampleUnparsed(scope, { ...betweenOf(open.day), limit: SAMPLES_SHOWN }) : [] };
}
