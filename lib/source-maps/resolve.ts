import { type EventDetails, type Exception, type Frame, mapFrames, scriptOf } from "@/lib/formats/event";
import type { SourceMap } from "./source-map";

const SCRIPT = /\.(?:[cm]?js|(?:js)?bundle)(?:$|[?#])/;
const SERVED = /^(?:https?|app|capacitor|ionic|tauri|[\w-]+-extension):\/\//;
/** People do not write lines this long. */
const MINIFIED_COLUMN = 300;

/** What was uploaded for a frame's script: its map, or why there is none to use. */
export type Found = SourceMap | "nothing" | "script without map" | "unreadable map";

export type Build = Pick<EventDetails, "release" | "dist">;

/** Whether a frame is in a script that a map could exist for. */
export const isMappable = (frame: Frame) =>
  !frame.built && (frame.debugId !== undefined || SCRIPT.test(scriptOf(frame)));

/** Its names in an upload: the address as it is, without its query, and with "~" for the scheme and host. */
export function urlsOf(frame: Frame): string[] {
  const url = scriptOf(frame);
  const bare = url.replace(/[?#].*/, "");
  const path = bare.replace(/^[a-z][\w+.-]*:\/\/[^/]*/i, "").replaceAll("\\", "/");
  return [...new Set([url, bare, `~${path.startsWith("/") ? "" : "/"}${path}`])];
}

/** Plain scripts on a server need no map, and nobody should be told that they lack one. */
function needsMap(frame: Frame): boolean {
  const isBuilt = SERVED.test(scriptOf(frame)) || (frame.column ?? 0) > MINIFIED_COLUMN;
  return frame.debugId !== undefined || (isBuilt && frame.inApp !== false);
}

function whyNot(frame: Frame, found: Found, { release, dist }: Build): string | undefined {
  if (found === "unreadable map") return "The file that was uploaded as its source map is not one. Upload it again.";
  if (found === "script without map")
    return "The script was uploaded without its source map. Build with source maps on, and upload both.";
  if (found !== "nothing") {
    return frame.line && frame.column
      ? "Its source map has nothing at this line and column. The map may be of another build, or the code a bundler's own."
      : "The frame came without a line and column, which a source map needs.";
  }
  if (!needsMap(frame)) return undefined;
  if (frame.debugId) return `No source map with the debug id ${frame.debugId} has been uploaded.`;
  if (!release)
    return "It has no debug id and the event has no release, so no source map can be found. Build with Sentry's bundler plugin, or run sentry-cli sourcemaps inject.";
  return `It has no debug id, and no file ${urlsOf(frame).at(-1)} has been uploaded for release ${release}${dist ? `, dist ${dist}` : ""}. Check the upload's --url-prefix.`;
}

export interface Unresolved {
  url: string;
  reason: string;
}

/** Puts frames back in their original files, and says for each script why that could not be done. */
export function resolveFrames(
  event: Build & { exceptions: Exception[] },
  find: (frame: Frame) => Found,
  redact: (text: string) => string,
): { exceptions: Exception[]; resolved: number; unresolved: Unresolved[] } {
  const unresolved = new Map<string, Unresolved>();
  let resolved = 0;

  function placeOf(frame: Frame | undefined) {
    if (!frame?.line || !frame.column || !isMappable(frame)) return undefined;
    const found = find(frame);
    return typeof found === "string" ? undefined : found.placeOf(frame.line, frame.column);
  }

  const exceptions = mapFrames(event.exceptions, (frame, depth, frames): Frame => {
    const [url, place] = [scriptOf(frame), placeOf(frame)];
    if (!place) {
      const reason = isMappable(frame) && whyNot(frame, find(frame), event);
      if (reason) unresolved.set(url + reason, { url, reason });
      return frame;
    }
    resolved++;
    const { file, line, column, source } = place;
    return {
      function: place.isParsed ? place.function : placeOf(frames[depth + 1])?.token,
      file,
      line,
      column,
      inApp: place.isOwn,
      source: source && {
        before: source.before.map(redact),
        line: redact(source.line),
        after: source.after.map(redact),
      },
      variables: frame.variables,
      built: { function: frame.function, url, line: frame.line ?? 0, column: frame.column ?? 0 },
    };
  });
  return { exceptions, resolved, unresolved: [...unresolved.values()] };
}
