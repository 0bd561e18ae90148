import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { operatorScope } from "@/lib/auth/scope";
import { createUnownedProject } from "@/lib/actions/projects";
import { loadDemo } from "@/lib/demo/load";
import { embedPassages } from "@/lib/passages/embed";
import { embedWaiting } from "@/lib/pipeline/embed";
import { runtime } from "@/lib/runtime/current";
import { openRuntime } from "@/lib/runtime/open";
import { readSettings } from "@/lib/settings";
import { percent } from "@/lib/text";
import { NO_CONFIG } from "@/testing/product";
import { scoreIssues } from "./issues";
import { QUESTION_SETS, scoreQuestions, WAYS } from "./questions";

const { values: flags } = parseArgs({
  options: { json: { type: "boolean" }, misses: { type: "boolean" }, set: { type: "string" } },
});
const dataDir = mkdtempSync(join(tmpdir(), "sentrylens-bench-"));
const variables = { ...process.env, DATABASE_URL: "", SENTRYLENS_CONFIG: NO_CONFIG };
const close = await openRuntime(readSettings({ dataDir }, variables), "a benchmark");

try {
  console.error("Loading and embedding the demo.");
  // Without its tokenizer, which comes with it, documents would be split by an estimate.
  await runtime().embedder.load();
  const scope = operatorScope((await createUnownedProject(undefined)).id);
  await loadDemo(scope);
  await embedWaiting(scope);
  const passages = await embedPassages(scope);
  const sets = [];
  for (const name of QUESTION_SETS.filter((each) => (flags.set ?? each) === each))
    sets.push({ name, ...(await scoreQuestions(scope, name)) });
  const issues = await scoreIssues(scope);

  if (flags.json) console.log(JSON.stringify({ passages, sets, issues }, null, 2));
  else {
    const line = (first: string, cells: readonly string[]) =>
      console.log(first.padEnd(34) + cells.map((cell) => cell.padEnd(18)).join(""));
    line(`In the top three, of ${passages} passages`, WAYS);
    for (const { name, rows, misses } of sets) {
      for (const { kind, questions, found } of rows)
        line(
          `${name}: ${kind}`,
          WAYS.map((way) => `${found[way]} of ${questions}, ${percent(found[way] / questions)}`),
        );
      if (flags.misses) for (const miss of misses) console.log(`  missed: ${miss}`);
    }
    console.log(
      `\nIssue pages: ${issues.right} of ${issues.covered} failures that a runbook covers show a right passage.`,
    );
    console.log(
      `${issues.silent} of ${issues.uncovered} that none covers show nothing. ${issues.rightShown} of ${issues.shown} passages shown are right.`,
    );
    console.log(`${issues.routineSilent} of ${issues.routine} patterns of routine log lines show nothing.`);
    if (flags.misses) for (const miss of issues.misses) console.log(`  ${miss}`);
  }
} finally {
  await close();
  rmSync(dataDir, { recursive: true, force: true });
}
