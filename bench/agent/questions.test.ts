import { expect, test } from "vitest";
import { generateDemoEvents } from "@/lib/demo/generate";
import { generateDemoLogs } from "@/lib/demo/generate-logs";
import { QUESTIONS } from "./questions";
import { missingFacts } from "./score";
import { LOG_RECORDS } from "./truth";

const now = new Date();
const passedBy = (answerTo: (question: (typeof QUESTIONS)[number]) => string) =>
  QUESTIONS.filter((question) => missingFacts(question, answerTo(question), now).length === 0).map(
    ({ topic }) => topic,
  );

test("there are thirty different questions, half of them plain", () => {
  expect(new Set(QUESTIONS.map(({ text }) => text)).size).toBe(30);
  expect(QUESTIONS.filter(({ voice }) => voice === "plain")).toHaveLength(15);
});

test("each known answer is right", () => {
  expect(passedBy(({ known }) => known)).toEqual(QUESTIONS.map(({ topic }) => topic));
});

test("neither the question said back nor a refusal is right", () => {
  expect(passedBy(({ text }) => text)).toEqual([]);
  expect(passedBy(() => "No language model is set up, so I cannot answer that.")).toEqual([]);
});

test("the demo is the same at any time of day, but for its times", () => {
  const at = (time: string) =>
    generateDemoEvents(new Date(time)).map((event) => ({
      ...event,
      timestamp: Date.parse(time) - Date.parse(event.timestamp),
    }));
  expect(at("2026-03-01T00:05:00Z")).toEqual(at("2026-07-15T13:47:00Z"));
});

test("the known answers take in every log of the demo", () => {
  expect([...new Set(LOG_RECORDS.map(({ service }) => service))]).toEqual(
    generateDemoLogs(now).map(({ service }) => service),
  );
});
