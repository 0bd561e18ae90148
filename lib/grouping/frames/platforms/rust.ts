import { identityInFile, isInstalled } from "../paths";
import type { FramePlatform } from "../platform";
import { withoutNested } from "../symbols";

const LIBRARY_FILE = /^\/rustc\/|\/(?:\.?cargo\/(?:registry|git)|rustlib)\//;
/** A build without debug information names no files. */
const STANDARD = /^<*(?:std|core|alloc|__rustc)::|^__rust_|^<(?:[A-Z]|&dyn \S+) as (?:std|core)::/;
/** Not `std::panicking::try`, which lies below the program. */
const PANIC =
  /^(?:core::panicking::|std::panicking::(?:begin_panic|rust_panic|panic_)|core::\w+::(?:unwrap|expect)_failed)|rust_begin_unwind$/;
/** A symbol's hash and its crate's change with every build. */
const HASHES = /::h[\da-f]{16}$|\[[\da-f]{8,16}\]|\.llvm\.\d+$/g;
const CLOSURES = /::\{(?:\{closure\}|(?:closure|async_fn|async_block)(?:_env)?#\d+)\}|(?<=\{impl)#\d+/g;

export const rust: FramePlatform = {
  name: "rust",
  files: /\.rs$/,
  claims: ({ name, file }) =>
    !file &&
    (/::h[\da-f]{16}$|\{\{closure\}\}|^<.* as |^(?:core|alloc|__rustc)::|^std::(?:rt|sys\w*|panic\w*)::|^__rust_/.test(
      name,
    ) ||
      PANIC.test(name)),
  identify(site) {
    if (!site.name) return identityInFile(site, "");
    const symbol = site.name.replace(HASHES, "").replace(CLOSURES, "");
    // "<shop::Cart as Display>::fmt" is the cart's.
    const implemented = symbol.replace(/^<&?(?:mut |dyn )?([\w:]+).*>(?=::\w+$)/, "$1");
    const name = withoutNested(implemented, "<", ">").replace(/::(?=::|$)/g, "");
    return { key: name, name };
  },
  traitOf({ path, name }, { key }) {
    if (PANIC.test(key)) return "crash-entry";
    if (/^sentry(?:_\w+)?::/.test(key)) return "crash-handling";
    return LIBRARY_FILE.test(path) || isInstalled(path) || STANDARD.test(name.replace(HASHES, ""))
      ? "library"
      : undefined;
  },
};
