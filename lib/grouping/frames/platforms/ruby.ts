import { identityInFile, isInstalled } from "../paths";
import type { FramePlatform } from "../platform";

const RUNTIME = /^<internal:|\/lib\/ruby\//;
/** How deep a block lies changes with any edit around it, and Ruby 3.4 began to name the class. */
const LEAD = /^(?:(?:block (?:\(\d+ levels\) )?|rescue |ensure )in )*(?:[A-Z][\w:]*[#.]|#<[^>]*>+[#.])?/;
/** A compiled template or callback: "_app_views_cart_html_erb___1234_5678". */
const COMPILED = /_+\d{3,}[\d_]*/g;

export const ruby: FramePlatform = {
  name: "ruby",
  files: /\.(?:rb|rake|ru|erb|haml|slim|jbuilder)$|^<internal:/,
  identify(site) {
    const name = site.name.replace(LEAD, "");
    const isTemplate = name.startsWith("_") && !site.file.endsWith(".rb");
    return identityInFile(site, isTemplate ? "" : name.replace(COMPILED, ""));
  },
  traitOf({ path }) {
    if (/(?:^|\/lib\/)sentry\//.test(path)) return "crash-handling";
    return isInstalled(path) || RUNTIME.test(path) ? "library" : undefined;
  },
};
