import { withoutBundleHash } from "../bundle-hash";
import { baseNameOf, identityInFile, isInstalled, stableFileNameOf } from "../paths";
import type { FramePlatform } from "../platform";

const FILES = /\.(?:[cm]?[jt]sx?|vue|svelte|astro|coffee|(?:js)?bundle|html?)$/;
const RUNTIME = /^(?:node:|internal\/|ext:|bun:|\[native code\]$|native$|<anonymous>$)/;
const FOREIGN =
  /^(?:[\w-]+-extension|webkit-masked-url):|(?:^|\/)node_modules\/|\/\.vite\/deps\/|\/\.yarn\/|^webpack\/|\/webpack\/(?:bootstrap|runtime)/;
const VENDOR_CHUNK = /^(?:(?:chunk-)?vendors?|polyfills?|node_modules)(?![a-z])|[.~-]vendors?\./;
const BUNDLER_CHUNK = /^(?:framework|runtime|webpack)\./;
const SDK = /@sentry(?:-internal)?\/|\/\/(?:browser|js(?:-\w+)?)\.sentry-cdn\.com/;
/** What compilers write for async functions and modules. */
const HELPER =
  /^(?:(?:Async)?Generator\.(?:prototype\.)?\w+|(?:\w+\.)?(?:__awaiter|__generator|__async|_?asyncGeneratorStep|_asyncToGenerator|_next|_throw|fulfilled|rejected|__webpack_\w+|__require\d*))$/;
const ANONYMOUS =
  /^(?:\?|<?anonymous>?|Anonymous function|<unknown>|\w+ code|eval|\d+|_callee\d*\$?|_loop_?\d*|_ref\d*|.*<)$/;
const MINIFIED = /^(?:[\w$]{1,2}|(?![a-z]{3})[\w$]{3})$/;
const ORIGIN = /^[a-z][\w+.-]*:\/\/[^/]*/;
const WEB = /^(?:https?|blob):/;

/** Engines disagree on what comes before a function's own name: "Object.total", "Cart.prototype.total", "pay/total". */
function ownNameOf(name: string): string {
  const own =
    name
      .replace(/^(?:async[ *]|new |bound )+| \[as .*/g, "")
      .split(/[./]/)
      .at(-1) ?? "";
  return ANONYMOUS.test(own) ? "" : own.replace(/\$\d+$/, "");
}

export const javascript: FramePlatform = {
  name: "javascript",
  files: FILES,
  claims: ({ file, name }) =>
    WEB.test(file) || RUNTIME.test(file) || FOREIGN.test(file) || (!file && HELPER.test(name)),
  identify({ file, module, name }) {
    const own = ownNameOf(name);
    // A script within a page has the page's address, and one page serves many.
    if (WEB.test(file) && !FILES.test(file)) return identityInFile({ file: "", module }, own, "(page)");
    const served = baseNameOf(file);
    const unhashed = withoutBundleHash(served);
    const isBuilt = unhashed !== served || /\.min\.js$|bundle(?:\.js)?$/.test(served) || WEB.test(file);
    const place = {
      file: file.replace(ORIGIN, "").replace(/(?<=\/static\/)(?=[\w-]*[A-Z\d])[\w-]{20,}\//, ""),
      module,
    };
    return identityInFile(place, isBuilt && MINIFIED.test(own) ? "" : own, stableFileNameOf(unhashed));
  },
  traitOf({ path, name }, { fileName = "" }) {
    if (SDK.test(path) || name.endsWith("sentryWrapped")) return "crash-handling";
    if (HELPER.test(name)) return "generated";
    const isBuilt = fileName !== baseNameOf(path);
    const isVendorChunk = (isBuilt || WEB.test(path)) && VENDOR_CHUNK.test(fileName);
    // Browsers call every frame the application's.
    if (isVendorChunk || (isBuilt && BUNDLER_CHUNK.test(fileName))) return "vendored";
    if (FOREIGN.test(path) || (WEB.test(path) && isInstalled(path))) return "vendored";
    return isInstalled(path) || RUNTIME.test(path) ? "library" : undefined;
  },
};
