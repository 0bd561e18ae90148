import { identityInFile, isInstalled } from "../paths";
import type { FramePlatform } from "../platform";

const RUNTIME = /^<frozen |(?:^|\/)(?:lib(?:64)?\/(?:python|pypy)[\d.]*t?|Python[\d.-]*\/Lib)\/|\.egg\//i;
/** As an SDK shortens the standard library's paths. A program's own module of such a name would hide it. */
const STANDARD_MODULE =
  /^(?:asyncio|base64|concurrent|contextlib|csv|datetime|decimal|functools|http|importlib|json|logging|multiprocessing|os|pathlib|pickle|re|runpy|shutil|smtplib|socket|sqlite3|ssl|_strptime|subprocess|threading|urllib|uuid|xml)(?:\/|\.py$)/;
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
    if (isInstalled(path) || RUNTIME.test(path) || STANDARD_MODULE.test(path)) return "library";
    return COMPREHENSION.test(name) || FROM_TEXT.test(path) ? "generated" : undefined;
  },
};
