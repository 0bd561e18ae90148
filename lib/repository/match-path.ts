import type { Frame } from "@/lib/formats/event";
import { isInstalled } from "@/lib/grouping/frames/paths";

const JVM_FILE = /^[^/\\]+\.(?:java|kt|scala|groovy|clj)$/;
const URL_START = /^[a-z][a-z\d+.-]+:\/\/[^/]*/i;

export interface Match {
  /** Those that fit equally well, the shortest first. */
  paths: string[];
  /** How many names, counted from the file's own, they share with what was asked for. */
  shared: number;
  /** Whether one path is the whole end of the other. Otherwise their folders part ways. */
  isWhole: boolean;
}

function decoded(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

/** The folders and the file of a path as a runtime or a bundler wrote it. */
function namesIn(written: string): string[] {
  const path = URL_START.test(written) ? decoded(written.replace(URL_START, "").replace(/[?#].*/s, "")) : written;
  return path.split(/[/\\]/).filter((name) => !["", ".", ".."].includes(name));
}

/** The tracked paths that share the longest ending with a written one. */
export function matchPath(tracked: Iterable<string>, written: string): Match | undefined {
  const wanted = namesIn(written).reverse();
  const [fileName] = wanted;
  if (!fileName) return undefined;
  // A library's models.py is not the application's.
  const isLibrary = isInstalled(written.replaceAll("\\", "/"));
  const fits = [...tracked]
    .filter((path) => (path === fileName || path.endsWith(`/${fileName}`)) && (!isLibrary || isInstalled(path)))
    .map((path) => {
      const names = path.split("/").reverse();
      const differs = names.findIndex((name, index) => name !== wanted[index]);
      const shared = differs < 0 ? names.length : differs;
      // For "/app/a/x.py", "a/x.py" is a better fit than "tests/a/x.py".
      return { path, shared, rank: 2 * shared + Number(differs < 0), isWhole: differs < 0 || shared === wanted.length };
    })
    .sort((a, b) => b.rank - a.rank || a.path.length - b.path.length);
  const [best] = fits;
  if (!best) return undefined;
  const paths = fits.filter(({ rank }) => rank === best.rank).map(({ path }) => path);
  return { paths, shared: best.shared, isWhole: best.isWhole };
}

/** The ways in which a frame names its file. */
export function pathsOfFrame({ file, absolutePath, module }: Frame): string[] {
  const packages = module?.replace(/^.*\//, "").split(".").slice(0, -1) ?? [];
  // The JVM gives only a file's name. Its folders are the package of its class.
  if (file && JVM_FILE.test(file)) return [[...packages, file].join("/")];
  // The shorter name would hide that it is a library's.
  if (absolutePath && isInstalled(absolutePath.replaceAll("\\", "/"))) return [absolutePath];
  return [absolutePath, file].filter((path) => path !== undefined);
}

export function matchFrame(tracked: string[], frame: Frame): Match | undefined {
  return pathsOfFrame(frame)
    .flatMap((path) => matchPath(tracked, path) ?? [])
    .sort((a, b) => b.shared - a.shared)[0];
}
