import { FlattenMap, isIgnored, originalPositionFor, sourceContentFor, type TraceMap } from "@jridgewell/trace-mapping";
import { z } from "zod";
import type { Frame } from "@/lib/formats/event";
import { cleanName } from "@/lib/formats/fields";
import { LIMITS } from "@/lib/limits";
import { shorten, storable } from "@/lib/text";
import { type FunctionFinder, functionsIn } from "./function-names";

/** The library fills every line up to a section's offset. */
const MOST_LINES = 5_000_000;
const NOT_OWN = /(?:^|\/)node_modules\/|^(?:\(?webpack\)?\/(?:bootstrap|runtime)|\[turbopack\]\/)/;

const flatSchema = z.object({
  mappings: z.string(),
  sources: z.array(z.string().nullable()),
  sourcesContent: z
    .array(z.string().nullable())
    .nullish()
    .transform((texts) => texts ?? undefined),
  names: z.array(z.string()).catch([]),
  sourceRoot: z.string().optional().catch(undefined),
  ignoreList: z.array(z.int()).optional().catch(undefined),
  x_google_ignoreList: z.array(z.int()).optional().catch(undefined),
  version: z.literal(3).catch(3),
});
const offsetSchema = z.object({ line: z.int().min(0).max(MOST_LINES), column: z.int().min(0) });
const mapSchema = z.union([
  z.object({ version: z.literal(3), sections: z.array(z.object({ offset: offsetSchema, map: flatSchema })) }),
  flatSchema,
]);

/** "webpack://shop/./src/cart.ts?a1b2" and "../../src/cart.ts" are both "src/cart.ts". */
function pathOf(source: string): string {
  const path = source
    .replace(/^(?:webpack(?:-internal)?|turbopack|ng|vite|rollup):\/\/(?:@[^/]*\/)?[^/]*\/|^file:\/\//, "")
    .replace(/^(?:\.\.?\/|\[project\]\/|\([\w-]+\)\/(?=\.))+/, "")
    .replace(/\?.*$/, "");
  return cleanName(
    path.replace(/(?:%[\da-f]{2})+/gi, (escapes) => Buffer.from(escapes.replaceAll("%", ""), "hex").toString()),
  );
}

interface Original {
  lines: string[];
  functionAt?: FunctionFinder;
}

export interface Place extends Pick<Frame, "function" | "source"> {
  file: string;
  line: number;
  column: number;
  isOwn: boolean;
  /** The name that stands there. In a caller's frame, that of the function which it called. */
  token?: string;
  /** Whether `function` was read from the source, so that having none means the top level of the file. */
  isParsed: boolean;
}

export class SourceMap {
  private readonly originals = new Map<string, Original>();

  private constructor(private readonly map: TraceMap) {}

  /** Undefined for what is no source map. */
  static parse(text: string): SourceMap | undefined {
    try {
      // Some servers put this line first, so that the map cannot be run as a script.
      const json: unknown = JSON.parse(text.replace(/^\uFEFF?(?:\)\]\}[^\n]*\n)?/, ""));
      return new SourceMap(new FlattenMap(mapSchema.parse(json)));
    } catch {
      return undefined;
    }
  }

  /** Lines and columns count from 1, here and in the answer. */
  placeOf(builtLine: number, builtColumn: number): Place | undefined {
    const { source, line, column, name } = originalPositionFor(this.map, { line: builtLine, column: builtColumn - 1 });
    if (typeof source !== "string" || line < 1) return undefined;
    const file = pathOf(source);
    const { lines, functionAt } = this.originalOf(source, file);
    const between = (start: number, end: number) =>
      lines.slice(Math.max(start, 0), end).map((text) => shorten(storable(text), LIMITS.nameCharacters));
    const [own] = between(line - 1, line);
    const around = LIMITS.sourceLines;
    const found = functionAt?.(line, column);
    return {
      file,
      line,
      column: column + 1,
      function: found && cleanName(found),
      token: name ? cleanName(name) : undefined,
      isParsed: functionAt !== undefined,
      isOwn: !NOT_OWN.test(file) && !isIgnored(this.map, source),
      source: own
        ? { before: between(line - 1 - around, line - 1), line: own, after: between(line, line + around) }
        : undefined,
    };
  }

  private originalOf(source: string, file: string): Original {
    let original = this.originals.get(source);
    if (!original) {
      const text = sourceContentFor(this.map, source);
      original = text
        ? { lines: text.split(/\r\n?|[\n\u2028\u2029]/), functionAt: functionsIn(file, text) }
        : { lines: [] };
      this.originals.set(source, original);
    }
    return original;
  }
}
