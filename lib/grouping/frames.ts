import type { Frame } from "@/lib/formats/event";
import { firstOfEach } from "@/lib/lists";

// Only what every user of a platform meets: its runtime, and the folders its package managers install into.
const LIBRARY_MODULE =
  /^(?:java|javax|jdk|sun|com\.sun|kotlin|kotlinx|scala|android|androidx|dalvik|System|Microsoft)\./;
const LIBRARY_FILE =
  /^(?:node:|internal\/|<frozen )|(?:^|[\\/])(?:node_modules|site-packages|dist-packages|vendor|gems|pkg[\\/]mod|lib[\\/]python[\d.]*|usr[\\/]lib|go[\\/]src[\\/](?:runtime|net))[\\/]/;
/** Go's own folder, a module at a version, and the standard library as -trimpath prints it. */
const GO_LIBRARY_FILE =
  /(?:\/local\/go|\/libexec|\/Program Files\/Go)\/src\/|\/hostedtoolcache\/go\/|@v\d+\.\d|^(?:runtime|net|sync|reflect|testing|database\/sql|encoding)\//;
const RUBY_LIBRARY_FILE = /^<internal:|\/lib\/ruby\//;
const RUST_LIBRARY_FILE = /^\/rustc\/|[\\/](?:\.?cargo[\\/](?:registry|git)|rustlib)[\\/]/;
/** The standard library, and what starts a process or a panic. A build without debug information names no files. */
const RUST_LIBRARY_FUNCTION =
  /^<*(?:std|core|alloc|__rustc)::|^(?:rust_begin_unwind$|__rust_|__libc_start_)|^<(?:[A-Z]|&dyn \S+) as (?:std|core)::/;

function isLibrary({ module = "", file = "", function: name = "" }: Frame): boolean {
  return (
    LIBRARY_MODULE.test(module) ||
    LIBRARY_FILE.test(file) ||
    (file.endsWith(".go") && GO_LIBRARY_FILE.test(file)) ||
    RUBY_LIBRARY_FILE.test(file) ||
    RUST_LIBRARY_FILE.test(file) ||
    RUST_LIBRARY_FUNCTION.test(name)
  );
}

/** Whether a frame is the application's own code. The sender's word counts first. */
export function isInApp(frame: Frame): boolean {
  return frame.inApp ?? !isLibrary(frame);
}

/** A file's name without the folders and query string, which change with the machine and the release. */
function fileNameOf({ file }: Frame): string | undefined {
  return file?.split(/[?#]/)[0]?.split(/[\\/]/).at(-1) || undefined;
}

/** "file#function", with no line number: an edit higher in the file would otherwise open a new issue. */
export function locationOf(frame: Frame): string {
  return `${fileNameOf(frame) ?? frame.module ?? ""}#${frame.function ?? ""}`;
}

/**
 * The location with its module, or else its folder, since many files are called views.py or index.js. Generated
 * class names and the numbers in a release's folder are left out.
 */
export function identityOf(frame: Frame): string {
  const folder = frame.file?.split(/[?#]/)[0]?.split(/[\\/]/).at(-2) ?? "";
  return `${frame.module?.split("$")[0] ?? (/\d/.test(folder) ? "*" : folder)} ${locationOf(frame)}`;
}

/** As a person would name it: "Cart.total" on the JVM, "total (cart.py)" elsewhere. */
export function frameName(frame: Frame): string {
  const owner = frame.module?.split(".").at(-1);
  if (owner && /^[A-Z]/.test(owner) && frame.function) return `${owner}.${frame.function}`;
  const file = fileNameOf(frame) ?? frame.module;
  return frame.function && file ? `${frame.function} (${file})` : (frame.function ?? file ?? "unknown");
}

/**
 * The frames that identify a stack: the application's, or all of them where it has none. Each location comes once,
 * so that the depth of a recursion does not count.
 */
export function tellingFrames(frames: Frame[]): Frame[] {
  const named = frames.filter((frame) => locationOf(frame) !== "#");
  const own = named.filter(isInApp);
  return firstOfEach(own.length > 0 ? own : named, identityOf);
}

/** The innermost frame of the application, in the first exception of the chain that has one. */
export function culpritOf(exceptions: { frames: Frame[] }[]): Frame | undefined {
  return tellingFrames(exceptions.flatMap(({ frames }) => frames))[0];
}
