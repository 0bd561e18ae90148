import { expect, test } from "vitest";
import { intentOf } from "./intent";

test.each([
  ["What are the top clusters?", { kind: "top", since: undefined }],
  ["I'd like the 3 biggest problems", { kind: "top", limit: 3 }],
  ["what broke in the last 2 hours", { kind: "top", since: "2h" }],
  ["What’s going on with Payment-API today?", { kind: "top", service: "payment-api", since: "24h" }],
  ["only errors for payment-api", { kind: "top", service: "payment-api", severityFloor: "error" }],
  ["any errors yesterday?", { kind: "top", since: "48h", until: "24h" }],
  ["show cluster 5", { kind: "cluster", clusterId: 5, fix: false }],
  ["why is cluster #12 happening?", { kind: "cluster", clusterId: 12, fix: true }],
  ["how do I fix issue 3?", { kind: "issue", issueId: 3 }],
  ["How do I fix error `my id`?", { kind: "error", errorId: "my id" }],
  ["suggest a fix for abc123", { kind: "error", errorId: "abc123" }],
  ['errors like "cluster is down"?', { kind: "search", text: "cluster is down" }],
  ["errors like cluster 5 is unreachable", { kind: "search", text: "cluster 5 is unreachable" }],
  ["have we seen deadlocks before?", { kind: "search", text: "deadlocks" }],
  ["Why do payments fail?", { kind: "search", fix: true }],
  ["what is this?\nE: no\n\tat a.B.c(B.java:1)", { kind: "stack" }],
  ["what errors have we seen today?", { kind: "top", since: "24h" }],
  ["top 5 errors we have seen in the last hour", { kind: "top", limit: 5, since: "1h" }],
  ["how many errors are there?", { kind: "top" }],
  ["how many timeout errors are there?", { kind: "search" }],
  ["broken pipe", { kind: "search", text: "broken pipe" }],
  ["what broke since yesterday?", { kind: "top", since: "48h", until: undefined }],
  ["what broke in the last two hours?", { kind: "top", since: "2h", ignored: [] }],
  ["what happened 3 days ago?", { kind: "top", since: "4d", until: "2d" }],
  ["what should I fix first?", { kind: "top", fix: true, ignored: [] }],
  ["what's on fire right now?", { kind: "top", since: "1h" }],
  ["what's wrong with the database?", { kind: "search" }],
  ["show only warnings", { kind: "top", ignored: ["warnings"] }],
  ["hello", { kind: "help" }],
])("%j asks for %j", (question, intent) => {
  const found = intentOf(question, ["payment-api"]);
  expect(Object.fromEntries(Object.keys(intent).map((key) => [key, found[key]]))).toEqual(intent);
});
