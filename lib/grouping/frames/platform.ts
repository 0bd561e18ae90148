/** What a frame says of its place. Whatever it does not say is empty. */
export interface Site {
  name: string;
  module: string;
  /** With forward slashes, and without a query string. */
  file: string;
  /** Likewise, and as complete as it is known. */
  path: string;
  /** The binary, assembly or jar. */
  binary: string;
}

export interface Identity {
  /** The same in every run and release. */
  key: string;
  /** The function as a person would name it, without what a compiler added. */
  name: string;
  /** Its class, where that is how people know it. */
  owner?: string;
  /** The file's name, where it is not simply the end of its path. */
  fileName?: string;
}

/**
 * - `vendored` is a library even where the sender calls it the application's.
 * - `crash-entry` begins the handling of a crash, so all that it calls is handling too.
 */
export type Trait = "library" | "vendored" | "generated" | "crash-handling" | "crash-entry" | "unnamed";

/** A rule here names only what every user of the platform meets: its runtime, compilers, bundlers and package managers. */
export interface FramePlatform {
  name: string;
  /** The endings of its source files. */
  files: RegExp;
  /** Whether a frame without such a file is its own all the same. */
  claims?(site: Site): boolean;
  identify(site: Site): Identity;
  /** Nothing for what looks like the application's code. */
  traitOf(site: Site, identity: Identity): Trait | undefined;
}

export const dotted = (...parts: string[]) => parts.filter(Boolean).join(".");
