import { withoutBundleHash } from "./frames/bundle-hash";

/** What follows the mark of a class made at run time, and the numbers that compilers deal out. */
const GENERATED =
  /(?<=\$\$Lambda|\$\$[A-Za-z]{1,30}\$\$|Proxy\$|\$ByteBuddy\$)[\w$/]+|(?<=\$Proxy|jdk\.proxy|Accessor|__DisplayClass|>[a-z]__)\d[\d_]*/g;
/** As Python, mktemp and PHP name temporary files. */
const TEMPORARY =
  /\b(?:tmp(?=[a-z\d_]{8}\b)(?!_)|tmp\.(?=[A-Za-z\d]{10}\b)|php(?=[A-Za-z\d]{6}\b)(?=\w{0,5}[A-Z]))\w+/g;
const SCRIPT = /(?<![\w.~-])[\w.~-]{1,100}\.[cm]?js\b/g;

/** Random names that may hold no digit, and so would pass for words. */
export function maskGeneratedNames(message: string): string {
  const text = message.replace(GENERATED, "<id>").replace(TEMPORARY, "<id>");
  return text.includes("js") ? text.replace(SCRIPT, withoutBundleHash) : text;
}
