import { identityInFile, isInstalled } from "../paths";
import type { FramePlatform } from "../platform";

const RUNTIME = /^<frozen |(?:^|\/)(?:lib(?:64)?\/(?:python|pypy)[\d.]*t?|Python[\d.-]*\/Lib)\/|\.egg\//i;
/** Since Python 3.12 these have no frame of their own. */
const COMPREHENSION = /^<(?:list|dict|set)comp>$/;
/** Code that was compiled from text, such as "<string>" or "<ipython-input-12-5f3a>". */
const FROM_TEXT = /^<(?!anonymous>)[^>]+>$/;

export const python: FramePlatform = {
  name: "python",
  files: /\.py[cwx]?$/,
  claims: ({ file }) => FROM_TEXT.test(file),
  identify(site) {
    const name = site.name.replace(/^.*\.(?=[^.]+$)/, "");
    if (!FROM_TEXT.test(site.file)) return identityInFile(site, name);
    return identityInFile({ ...site, file: "" }, name, site.file.replace(/[-\s]?(?:0x)?\d[^>]*/, ""));
  },
  traitOf({ path, name }) {
    if (path.includes("sentry_sdk/")) return "crash-handling";
    if (isInstalled(path) || RUNTIME.test(path)) return "library";
    return COMPREHENSION.test(name) || FROM_TEXT.test(path) ? "generated" : undefined;
  },
};
