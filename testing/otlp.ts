// Requests in OTLP's JSON.

export const attributesOf = (texts: Record<string, string>) =>
  Object.entries(texts).map(([key, stringValue]) => ({ key, value: { stringValue } }));

export const logsExport = (...logRecords: unknown[]) => ({ resourceLogs: [{ scopeLogs: [{ logRecords }] }] });

export const spansExport = (...spans: unknown[]) => ({ resourceSpans: [{ scopeSpans: [{ spans }] }] });
