import { identityInFile } from "../paths";
import type { FramePlatform } from "../platform";

const LIBRARY = /^(?:dart:|org-dartlang-sdk:|package:flutter\/)|\/\.pub-cache\//;

export const dart: FramePlatform = {
  name: "dart",
  files: /\.dart$|^dart:/,
  claims: ({ name }) => name === "<asynchronous suspension>",
  identify: (site) =>
    identityInFile(
      { ...site, file: site.file.replace(/^package:/, "") },
      site.name.replace(/\.<(?:anonymous closure|fn)>|_closure\d*|^new /g, ""),
    ),
  traitOf({ path, name }) {
    if (path.startsWith("package:sentry")) return "crash-handling";
    if (name === "<asynchronous suspension>") return "generated";
    return LIBRARY.test(path) ? "library" : undefined;
  },
};
