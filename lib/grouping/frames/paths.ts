import type { Identity, Site } from "./platform";

const INSTALLED = /(?:^|\/)(?:node_modules|bower_components|site-packages|dist-packages|vendor|gems|usr\/lib)\//;

/** Whatever lies directly in one of these is named after a release or a run. */
const HOLDS_PASSING_FOLDERS = /^(?:releases?|deploys?|deployments?|builds|versions|revisions|te?mp|T)$/i;
/** "temperature" and "templates" are names. */
const TEMPORARY = /^(?:tmp|temp(?=[-_.]|\w*\d))[\w.-]{6,}$/i;
const PASSING_FOLDER = /^(?:\.+|~|current|latest|blue|green|te?mp|_MEI\w+|\.mount_.*)$/i;
/** "v2", "s3" and "i18n" are names. */
const NAME_WITH_DIGITS = /^[a-z_]+\d{1,2}[a-z_]*$/i;
/** Where "shop-1.4.2", "shop@3" and "shop_7f9c2ab" stop being a name. */
const VERSION = /(?:^|[-_@.+])[a-z]*\d/i;
/** A few digits that end a word are part of it, as in "iso8583". */
const PASSING_FILE = /^[\da-f-]{16,}|0x[\da-f]{6,}|(?:(?<![a-z\d])\d{4,}|\d{6,})(?:[-_]\d+)*/gi;

export const baseNameOf = (path: string) => path.slice(path.lastIndexOf("/") + 1);

/** Whether a package manager put it there. */
export const isInstalled = (path: string) => INSTALLED.test(path);

/** The folder that holds a file, or nothing where its name changes with the release or the run. */
export function stableFolderOf(path: string): string {
  const [folder = "", parent = ""] = path.split("/").slice(-3, -1).reverse();
  if (HOLDS_PASSING_FOLDERS.test(parent) || PASSING_FOLDER.test(folder) || TEMPORARY.test(folder)) return "";
  return NAME_WITH_DIGITS.test(folder) ? folder : folder.slice(0, VERSION.exec(folder)?.index);
}

export function stableFileNameOf(path: string): string {
  const name = baseNameOf(path);
  const [stem = ""] = name.split(".", 1);
  return TEMPORARY.test(stem) && /^tmp|\d/i.test(stem)
    ? `*${name.slice(stem.length)}`
    : name.replace(PASSING_FILE, "*");
}

/** "shop/views.py#payout". One folder is kept, since many files are called views.py or index.js. */
export function identityInFile(
  { file, module }: Pick<Site, "file" | "module">,
  name: string,
  fileName = stableFileNameOf(file),
): Identity {
  const place = [stableFolderOf(file), fileName].filter(Boolean).join("/") || module;
  return { key: [place, name].filter(Boolean).join("#"), name, fileName };
}
