import { expect, test } from "vitest";
import { eventsIn } from "@/lib/formats/reading";
import { readFlatRecord } from "@/lib/formats/flat";
import { SAMPLES } from "@/lib/formats/stacks/samples";
import { FIELD_CASES } from "@/testing/field-cases";
import { readAll } from "@/testing/readings";
import { FINGERPRINT_VERSION, fingerprintOf, printFingerprint } from "./fingerprint";
import { frameOf, JUDGED_STACKS, SAME_FRAMES, stackOf } from "./frames/samples";
import { headlineOf, logHashOf, logPartsOf } from "./log-fingerprint";
import { maskMessage } from "./mask";

const thrown = (frames) => ({
  errorType: "Failure",
  message: "",
  tags: {},
  exceptions: [{ type: "Failure", message: "", frames }],
});

function keyOf(report) {
  if (report.kind !== "log") return fingerprintOf(report);
  const parts = logPartsOf(report, "error", maskMessage(headlineOf(report)));
  return { hash: logHashOf(parts, "error", 1), parts };
}

test("no key changes: if one must, raise FINGERPRINT_VERSION, which begins a new snapshot", async () => {
  const cases = await Promise.all(FIELD_CASES.map(({ inputs }) => readAll(inputs.join("\n"))));
  const reports = [
    ...cases.flatMap(eventsIn),
    ...Object.values(SAMPLES).map((stack_trace) => readFlatRecord({ error_type: "Failure", stack_trace })),
    ...Object.values(SAME_FRAMES).flatMap((rows) => rows.map(([, frame]) => thrown([frameOf(frame)]))),
    ...Object.values(JUDGED_STACKS).map((text) => thrown(stackOf(text).map(({ frame }) => frame))),
  ];
  const keys = new Set(reports.map(keyOf).map(({ hash, parts }) => `${hash} ${printFingerprint(parts)}\n`));
  await expect([...keys].join("")).toMatchFileSnapshot(`snapshots/version-${FINGERPRINT_VERSION}.txt`);
});
