import { identityInFile, isInstalled } from "../paths";
import type { FramePlatform } from "../platform";

/** An anonymous class and a closure have their file and line in their name. */
const ANONYMOUS_CLASS = /(?<=@anonymous).*(?=::|->)/;
const CLOSURE = /(?<=^|::)[\w\\]*\{closure.*/;
/** The hash in the name of a compiled template, container or proxy. */
const HASH = /_?[\da-f]{16,}|(?<=^Container)\w{7}(?=\\)|(?<=Proxy|Ghost)_?[\dA-Fa-f]{7,}/g;
const GENERATED = /\\__[A-Z]{2}__\\|(?:Proxy|Ghost)_?[\dA-Fa-f]{7,}::|^Container\w{7}\\/;

const qualified = (module: string, name: string) => (module && !name.includes("::") ? `${module}::${name}` : name);

export const php: FramePlatform = {
  name: "php",
  files: /\.(?:php|phtml)(?:\(\d+\) : .*)?$/,
  claims: ({ module, name, file }) =>
    file === "[internal]" || (!file && (/\w\\[A-Z]\w*(?:$|::)/.test(module || name) || name === "{main}")),
  identify(site) {
    const call = qualified(site.module, site.name)
      .replace(ANONYMOUS_CLASS, "")
      .replace("->", "::")
      .replace(CLOSURE, "{closure}")
      .replace(HASH, "");
    const inFile = identityInFile({ module: "", file: site.file.replace(/\(\d+\) : .*/, "") }, call);
    const [owner = "", name] = call.split("::");
    if (name === undefined || owner.includes("@")) return inFile;
    return { ...inFile, key: call, name: site.module ? name : call, owner: site.module && owner };
  },
  traitOf({ path, module, name }, { key }) {
    if (key.startsWith("Sentry\\")) return "crash-handling";
    if (GENERATED.test(qualified(module, name))) return "generated";
    return isInstalled(path) || path === "[internal]" ? "library" : undefined;
  },
};
