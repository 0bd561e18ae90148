import type { Entries } from "./entries";
import { ROLE } from "./keys";

/** Searching for a longer text can take quadratic time. */
const COMPARED_CHARACTERS = 200;

/** An error field may hold a whole printed stack. Python's ends with the error, and the others begin with it. */
function headingOf(error: string): string {
  if (!error.includes("\n")) return error;
  const text = error.trim();
  if (text.startsWith("Traceback ")) return text.slice(text.lastIndexOf("\n") + 1);
  return (text.split("\n", 1)[0] ?? "").trimEnd();
}

function errorSuffix(message: string, entries: Entries): string {
  const error = headingOf(entries.text(ROLE.error) ?? "");
  if (message.includes(error.slice(0, COMPARED_CHARACTERS))) return "";
  return message.endsWith(":") ? ` ${error}` : `: ${error}`;
}

function statusSuffix(message: string, entries: Entries): string {
  const status = entries.text(ROLE.status);
  return status && !message.includes(`status=${status}`) ? ` status=${status}` : "";
}

function codeSuffix(message: string, entries: Entries, failed: boolean): string {
  const entry = entries.get(ROLE.code);
  if (!entry) return "";
  // A bare `code` on a line where all is well is as likely a coupon's or a country's.
  if (entry.key.plain === "code" && !failed && !entries.get(ROLE.error) && !entries.get(ROLE.method)) return "";
  const code = String(entry.value);
  return code.length > 3 && message.includes(code) ? "" : ` code=${code}`;
}

/** A request in the words of an access log, so that it groups and ranks alike in every format. */
function accessMessage(entries: Entries): string | undefined {
  const status = entries.text(ROLE.status);
  if (!status) return undefined;
  const request = entries.text(ROLE.request);
  if (request) return `${request} ${status}`;
  const method = entries.text(ROLE.method);
  const path = entries.text(ROLE.path);
  if (!method || !path) return undefined;
  // The version is what marks the number after it as a status, so a log that has none gets the usual one.
  const version = /^(?:HTTP\/)?(\d(?:\.\d)?)$/i.exec(entries.text(ROLE.protocol) ?? "")?.[1] ?? "1.1";
  return `${method} ${path} HTTP/${version} ${status}`;
}

/** The text to mine: the written message with the fields that tell one failure from another. Empty if there is none. */
export function composeMessage(written: string, entries: Entries, failed: boolean): string {
  const access = written === "" ? accessMessage(entries) : undefined;
  const message = access ?? (written || headingOf(entries.text(ROLE.error) ?? ""));
  if (message === "") return message;
  const error = errorSuffix(message, entries);
  const status = access ? "" : statusSuffix(message, entries);
  const suffix = error + status + codeSuffix(message + error, entries, failed);
  // What follows the first line may be a stack, which must stay as it was printed.
  const lineEnd = suffix === "" ? -1 : message.search(/\r?\n/);
  return lineEnd === -1 ? message + suffix : message.slice(0, lineEnd) + suffix + message.slice(lineEnd);
}
