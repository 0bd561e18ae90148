import { z } from "zod";
import type { Report } from "@/lib/formats/event";
import type { FingerprintParts } from "../fingerprint";
import { identityOf, tellingFrames } from "../frames";
import { maskMessage } from "../mask";
import { shortTypeName } from "../title";
import { wordingOf } from "./wording";

const frameSchema = z.object({
  /** A native frame without symbols has none. */
  name: z.string().optional(),
  library: z.string().optional(),
  line: z.number().optional(),
  /** It only checks or throws for its callers. */
  helper: z.literal(true).optional(),
});
export type ProfileFrame = z.infer<typeof frameSchema>;

/** What similarity knows of a fingerprint. */
export const profileSchema = z.object({
  /** Its service and its custom fingerprint. */
  realm: z.string(),
  /** Statuses and error codes. */
  codes: z.string(),
  /** For each exception, the most telling first. */
  types: z.array(z.string()),
  wordings: z.array(z.string()),
  /** Who raised it: the operating system, the runtime on a programming mistake, or the program on purpose. */
  origin: z.enum(["crash", "fault", "throw"]),
  /** What tells it from others where it has no frames. */
  place: z.string(),
  /** Those that count, innermost first. */
  frames: z.array(frameSchema),
});
export type Profile = z.infer<typeof profileSchema>;

export function profileOf(report: Report, parts: FingerprintParts): Profile | undefined {
  const chain = report.exceptions.toReversed();
  const frames = tellingFrames(chain.flatMap(({ frames }) => frames)).slice(0, 20);
  return {
    realm: parts.service,
    codes: parts.pattern.match(/\b\d+\b/g)?.join() ?? "",
    types: chain.map(({ type }) => shortTypeName(type)),
    wordings: (chain.length > 0 ? chain : [report]).map(({ message }) =>
      wordingOf(maskMessage(message), frames.length > 0),
    ),
    origin: "throw",
    place: frames.length > 0 ? "" : parts.stack,
    frames: frames.map((frame) => ({ name: identityOf(frame), line: frame.line })),
  };
}
