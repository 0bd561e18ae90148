import { withoutBundleHash } from "./frames/bundle-hash";

/** What follows the mark of a class made at run time, and the numbers that compilers deal out. */
const GENERATED =
  /(?<=\$\$Lambda|\$\$[A-Za-z]{1,30}\$\$|Proxy\$)[\w$/]+|(?<=\$Proxy|jdk\.proxy|Accessor|__DisplayClass|>[a-z]__)\d[\d_]*/g;
/**
 * How a library that writes classes keeps their names apart: "Cart$Maker$k3XbQ9pL", "Cart$Maker$1870216". A Kotlin
 * lambda's name goes on after its function: "Cart$Companion$getTotal$1".
 */
export const RANDOM_CLASS = /(?<=\w\$[A-Za-z]{3,30})\$(?:\d{6,}|(?!(?:[A-Z][a-z]+)+\d?\b)[A-Za-z\d]{8}(?!\$))(?!\w)/;
const RANDOM_CLASSES = new RegExp(RANDOM_CLASS, "g");
/** As Python, mktemp and PHP name temporary files. */
const TEMPORARY =
  /\b(?:tmp(?=[a-z\d_]{8}\b)(?!_)|tmp\.(?=[A-Za-z\d]{10}\b)|php(?=[A-Za-z\d]{6}\b)(?=\w{0,5}[A-Z]))\w+/g;
/** A minifier deals out its letters anew with each build: "t.toFixed is not a function". */
const MINIFIED =
  /(?<![\w$.])[A-Za-z_$]{1,2}(?=(?:\.[\w$.]{1,80})? is (?:not (?:a function|a constructor|iterable|defined)|undefined|null)\b)|(?<=(?:evaluating|In) ')[A-Za-z_$]{1,2}(?=[.('[])/g;
/** How a bundler calls an import: "(0 , t.Xe) is not a function". */
const MINIFIED_IMPORT = /(?<=\(0 ?, ?)[\w$]{1,2}\.([\w$]{1,80})(?=\))/g;
const SHORT_WORDS = /^(?:id|db|fs|io|it|os|ui|ws|\$|_)$/i;
const SCRIPT = /(?<![\w.~-])[\w.~-]{1,100}\.[cm]?js\b/g;

/** Random names that may hold no digit, and so would pass for words. */
export function maskGeneratedNames(message: string): string {
  const text = message
    .replace(GENERATED, "<id>")
    .replace(RANDOM_CLASSES, "$$<id>")
    .replace(TEMPORARY, "<id>")
    .replace(MINIFIED_IMPORT, (_, name: string) => `<id>.${name.length > 2 ? name : "<id>"}`)
    .replace(MINIFIED, (name) => (SHORT_WORDS.test(name) ? name : "<id>"));
  return text.includes("js") ? text.replace(SCRIPT, withoutBundleHash) : text;
}
