/** A request and its status, as an access log has them. */
const ACCESS_LINE = /\b(?:GET|HEAD|POST|PUT|PATCH|DELETE|OPTIONS) \S{1,200}(?: HTTP\/\S{1,9})? ([1-5])(?:\d\d|xx)\b/;

export interface Laned {
  severity: string;
  kind: string;
  title: string;
}

/**
 * An issue's severity, and for a line of an access log its class of status. To the model all such lines look alike,
 * and a 503 looks like any error that mentions one, though the line says nothing of its cause.
 */
export function laneOf({ severity, kind, title }: Laned): string {
  const statusClass = kind === "log" ? ACCESS_LINE.exec(title)?.[1] : undefined;
  return statusClass ? `${severity} ${statusClass}xx` : severity;
}
