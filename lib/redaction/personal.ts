import type { PersonalKind } from "./rules";
import { type Finder, patternFinder } from "./spans";

const EMAIL = /(?<![\p{L}\d_.+%-])[\p{L}\d_.+%-]{1,64}(?:@|%40)(?:[\p{L}\d-]{1,63}\.){1,8}\p{L}{2,24}(?![\w-])/gu;
/** user@host in a URL, logo@2x.png and getty@tty1.service only look like addresses. */
function isEmail({ 0: address, index, input }: RegExpExecArray): boolean {
  const inUrl = /:\/\/[^\s/?"'<>,\\]*$/.test(input.slice(Math.max(0, index - 200), index));
  return !inUrl && !/^git@|\.(?:png|jpe?g|svg|webp|gif|js|css|service|socket)$/.test(address);
}

const INTERNATIONAL_PHONE =
  /(?<![\w+:.])\+[1-9]\d{0,14}(?:[ .-]?\(\d{1,4}\) ?\d{1,8})?(?:[ .-]\d{1,10}){0,5}(?![\w:])/g;
const NATIONAL_PHONE =
  /(?<![\w.+-])(?:(?:1[ -])?(?:\([2-9]\d\d\) ?\d{3}[ .-]|[2-9]\d\d([.-])\d{3}\1)\d{4}|0[1-9]\d \d{4} \d{4}|07\d{3} \d{6})(?!\w|[.-]\d)/g;

function isPhone([number]: RegExpExecArray): boolean {
  const digits = number.replace(/\D/g, "").length;
  return digits >= 9 && digits <= 15 && !/^\+\d+\.\d+$/.test(number);
}

const IPV4 = /(?<!\w|\d\.|(?:Chrome|Edg|OPR|[Vv]ersion)[/ =])(?:\d{1,3}\.){3}\d{1,3}(?!\w|\.\d)/g;
const IPV6 = /(?<![\w:.])(?:[\da-f]{0,4}:){2,7}[\da-f]{1,4}(?!\w|\.\d|:[\da-f]{1,2}:)/gi;
/** Two colons, or the end of a first group of four. */
const IPV6_HINTS = [
  "::",
  "000:",
  ...Array.from("abcdef").flatMap((letter) => [`${letter}:`, `${letter}0:`, `${letter}00:`]),
];

/** Loopback and the wildcard name nobody, and tell a reader much. */
function isRemoteIpv4([address]: RegExpExecArray): boolean {
  return address.split(".").every((part) => Number(part) <= 255) && !/^(?:127|0)\./.test(address);
}

function isRemoteIpv6([address]: RegExpExecArray): boolean {
  const halves = address.split("::").length;
  const wellFormed = halves === 2 || (halves === 1 && address.split(":").length === 8);
  return wellFormed && /^[\da-f]{4}:/i.test(address) && /\d/.test(address);
}

const STREET_WORDS =
  "Street|St|Avenue|Ave|Road|Rd|Boulevard|Blvd|Lane|Ln|Drive|Dr|Court|Ct|Place|Way|Terrace|Parkway|Pkwy|Highway|Square";
const STREET = new RegExp(
  String.raw`(?<![\w.:-])\d{1,5}[A-Za-z]? (?:(?:[A-Z][a-z]{0,20}\.?|\d{1,3}(?:st|nd|rd|th)) ){1,3}(?:${STREET_WORDS})\b(?:,? (?:Apt\.?|Suite|Unit) #?\w{1,5})?`,
  "g",
);
const GERMAN_STREET =
  /(?<![\wäöüß])[A-ZÄÖÜ][a-zäöüß-]{2,30}(?:[ -]?[Ss]tra(?:ß|ss)e|str\.|weg|platz|allee|gasse) \d{1,4}[a-z]?\b/g;

const address = { replacement: "[address]" };

export const PERSONAL_FINDERS: Record<PersonalKind, Finder[]> = {
  emails: [patternFinder(["@", "%40"], EMAIL, { replacement: "[email]", accept: isEmail })],
  phones: [
    patternFinder(["+0"], INTERNATIONAL_PHONE, { replacement: "[phone]", accept: isPhone }),
    patternFinder(["000 0000", "000-0000", "000.0000"], NATIONAL_PHONE, { replacement: "[phone]" }),
  ],
  addresses: [
    patternFinder(["0.0.0", "0.00.0", "0.000.0"], IPV4, { ...address, accept: isRemoteIpv4 }),
    patternFinder(IPV6_HINTS, IPV6, { ...address, accept: isRemoteIpv6 }),
    patternFinder(
      STREET_WORDS.split("|").map((word) => ` ${word}`),
      STREET,
      address,
    ),
    patternFinder(
      ["straße 0", "strasse 0", "str. 0", "weg 0", "platz 0", "allee 0", "gasse 0"],
      GERMAN_STREET,
      address,
    ),
  ],
};
