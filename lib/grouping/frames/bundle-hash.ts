const SCRIPT_ENDING = /(?:\.(?:min|chunk|bundle|module|esm?|legacy))*\.(?:[cm]?js|jsbundle|bundle)$/;
const HEX_HASH = /(?:^|[-._~])(?:(?=[a-f]*\d)[\da-f]{5,}|[a-f]{8,})(?=$|\.)/g;
const VERSION = /[-.@]v?\d+(?:\.\d+)+$/;
/** Eight characters of base 64 or base 32 unless a project asks for more, in which case it has no - or _ to go by. */
const TEXT_HASHES = [/[-.]([\w-]{8})$/, /(?:^|[-.])([a-z\d]{8,32})$/i, /[-.]([\w-]{9,13})$/];
/** "S3Client" and "HTTPAuth" begin as oddly as a hash does. */
const CLASS_NAME = /^(?:[A-Za-z\d]*(?=[A-Z][a-z]{4})|[A-Z\d]{2,5})([A-Z][a-z]{3,})$/;
const WORDS = /[A-Z]?[a-z]+|[A-Z]|\d+/g;
const SHORT_WORD = /^(?:my|to|by|id|on|of|in|up|ui|db|js|v|\d{1,2})$/i;

const isWord = (word: string) => (word.length > 2 && /[aeiouy]/i.test(word)) || SHORT_WORD.test(word);

/** "settings", "date-fns" and "UserCard" are words; "WzRkqTnb", "tY5-hG0s" and "k3x9p2mq" are not. */
function isRandom(text: string): boolean {
  if (!/[A-Z]/.test(text)) return /\d[a-z]+\d/.test(text);
  const words = text.match(WORDS) ?? [];
  const odd = words.filter((word) => !isWord(word)).length;
  return text.length === 8 ? odd > 0 : odd > 2 && odd > words.length / 2;
}

function withoutTextHash(stem: string): string {
  if (isWord(CLASS_NAME.exec(stem)?.[1] ?? "")) return stem;
  const hash = TEXT_HASHES.map((shape) => shape.exec(stem)).find((match) => match && isRandom(match[1] ?? ""));
  return stem.slice(0, hash?.index);
}

/** A script's name without what a bundler makes of its content: "index-WzRkqTnb.js" is "index.js". */
export function withoutBundleHash(fileName: string): string {
  const ending = SCRIPT_ENDING.exec(fileName);
  if (!ending) return fileName;
  const stem = fileName.slice(0, ending.index);
  const withoutHex = stem.replace(HEX_HASH, "");
  const name = (withoutHex === stem ? withoutTextHash(stem) : withoutHex).replace(VERSION, "");
  // A chunk's number is dealt anew in each build.
  return (/^\d*$/.test(name) ? "chunk" : name) + ending[0];
}
