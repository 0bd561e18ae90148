import { parseText } from "media-captions";
import { AppError } from "@/lib/errors";
import { oneLine, plural } from "@/lib/text";
import { decodeEntities } from "../blocks";
import type { Reading } from "../document";
import { runsOf } from "../runs";
import { openingOf } from "./spoken";
import { clockOf, secondsOf, type Turn, turnSections } from "./turns";

/** How long a section runs. A long speech is cut too, or all of it would cite its first second. */
const SECONDS = { unnamed: 30, named: 120 };

const TIME = String.raw`(?:\d{1,2}:)?\d{1,2}:\d{1,2}(?:[.,]\d{1,3})?`;
/** YouTube leaves an empty line above the words. One that ends an empty cue stays. */
const GAP = String.raw`(?:\n(?!NOTE|.*\n.*-->))?`;
export const CUE_TIMING = new RegExp(String.raw`^(?:\d+\n)?(${TIME})[ \t]*-->[ \t]*${TIME}.*\n?${GAP}`, "gm");
const MARKUP = /<\/?(?:[biuvc]|font|lang|ruby|rt)(?:[. ][^<>]*)?>|<[\d:.]+>|\{\\[^{}]*\}/gi;
const VOICE = /^<v(?:\.[^\s<>]*)? ([^<>]+)>/;

/**
 * As strict WebVTT, from which SRT differs only in its times. The parser would drop a cue that takes no time, or whose
 * time is written as Teams does (0:0:5.3).
 */
function strictly(text: string): string {
  return text.replace(/^WEBVTT.*/, "WEBVTT\n").replace(CUE_TIMING, (_, start: string) => {
    return `\n${clockOf(secondsOf(start)).replace(/^\d:\d\d$/, "0$&")}.000 --> 99:59:59.999\n`;
  });
}

const wordsOf = (text: string) => oneLine(decodeEntities(text.replace(MARKUP, "")));

/** A cue may hold several voices. */
function voicesOf(text: string, seconds: number): Turn[] {
  return text.split(/(?=<v[. ])/).map((part) => {
    const voice = VOICE.exec(part)?.[1];
    return { speaker: voice && decodeEntities(voice), seconds, lines: part.split("\n").map(wordsOf).filter(Boolean) };
  });
}

/** Zoom writes "Name: " in every cue, and subtitles where the speaker changes. One alone is just a colon. */
function withPrefixes(cues: Turn[]): Turn[] {
  const lines = cues.flatMap(({ lines, seconds }) =>
    lines.map((line) => ({ line, seconds, opening: openingOf(line.replace(/^(?:>>|-) ?/, "")) })),
  );
  if (lines.filter(({ opening }) => opening).length < Math.max(Math.min(2, cues.length), cues.length / 20)) return cues;
  let speaker: string | undefined;
  return lines.map(({ line, seconds, opening }) => {
    speaker = opening?.speaker ?? speaker;
    return { speaker, seconds, lines: opening?.lines ?? [line] };
  });
}

/** Captions that roll, as YouTube's do, begin with the line that the cue before ended in. */
function withoutRepeats(cues: Turn[]): Turn[] {
  return cues.map((cue, index) => ({
    ...cue,
    lines: cue.lines.slice(Number(cue.lines[0] === cues[index - 1]?.lines.at(-1))),
  }));
}

export async function readCaptions(source: string): Promise<Reading> {
  const text = source.trim().replace(/(?<![ \t])[ \t]+$/gm, "");
  const parsed = await parseText(strictly(text), { type: "vtt" });
  if (parsed.cues.length === 0) {
    const advice = 'Each needs a line such as "00:00:01.000 --> 00:00:04.000". Export it again, or add it as text.';
    throw new AppError("invalid_input", `No captions were found. ${advice}`);
  }
  let cues = parsed.cues.flatMap((cue) => voicesOf(cue.text, cue.startTime)).filter(({ lines }) => lines.length > 0);
  if (/<[\d:.]+><c>/.test(text)) cues = withoutRepeats(cues);
  if (!cues.some(({ speaker }) => speaker)) cues = withPrefixes(cues);

  const turns = runsOf(cues, ({ speaker, seconds = 0 }, _, [first]) => {
    return speaker === first.speaker && seconds - (first.seconds ?? 0) < SECONDS[speaker ? "named" : "unnamed"];
  }).map((run) => ({ ...run[0], lines: [run.flatMap(({ lines }) => lines).join(" ")] }));
  const unread = (text.match(/^\d.{0,30}-->/gm)?.length ?? 0) - parsed.cues.length;
  const notes = unread > 0 ? [`Left out ${plural(unread, "caption")} whose time could not be read.`] : [];
  return { sections: turnSections(turns), notes };
}
