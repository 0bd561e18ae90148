import { hash } from "node:crypto";
import type { Profile } from "./profile";

const INDEXED_FRAMES = 8;
const INDEXED_PAIRS = 4;
/** These two bound the work for a new fingerprint, however many issues there are. */
const LATEST_KEPT = 12;
const CANDIDATES = 16;

export interface IndexEntry {
  /** How many different stacks have the key. */
  count: number;
  /** The latest fingerprints that have it near the top of their stacks. */
  latest: number[];
}

const keyOf = (...parts: unknown[]) => hash("sha1", parts.join("\n"), "base64url").slice(0, 11);

/** They are asked for many times, and hashing would be most of what matching costs. */
const frameKeys = new WeakMap<Profile, string[]>();

/** For each frame, the key under which the project's stacks with that frame are counted. */
export function frameKeysOf(profile: Profile): readonly string[] {
  const keys = frameKeys.get(profile) ?? profile.frames.map(({ name, library = "" }) => keyOf(name ?? `?${library}`));
  frameKeys.set(profile, keys);
  return keys;
}

/** What a fingerprint is found by. A key's place in the list is how little it says. */
function searchKeysOf(profile: Profile): string[][] {
  const { realm, types, wordings, frames } = profile;
  const own = frameKeysOf(profile);
  const named = own.filter((_, depth) => frames[depth]?.name).slice(0, INDEXED_FRAMES);
  const words = wordings[0]?.split(" ") ?? [];
  const kind = [realm, types[0]];
  // A frame that hundreds share finds only the latest of them. Together with its caller or its message it is rare again.
  const pairs = own.slice(0, INDEXED_PAIRS).map((key, depth) => keyOf(...kind, key, own[depth + 1]));
  const ends = [words, words.slice(0, 2), words.slice(-2)].map((part, end) => keyOf(...kind, own[0], end, ...part));
  return [
    ends,
    ...Array.from({ length: INDEXED_FRAMES }, (_, depth) => [named[depth] ?? [], pairs[depth] ?? []].flat()),
  ];
}

const stackKeyOf = (profile: Profile) => keyOf("stack", ...frameKeysOf(profile));

export const keysOf = (profile: Profile, searched = searchKeysOf(profile)) => [
  stackKeyOf(profile),
  ...frameKeysOf(profile),
  ...searched.flat(),
];

/** How common each frame is in a project, and which fingerprints have it. It may hold just the entries that are needed. */
export class FrameIndex {
  constructor(readonly entries = new Map<string, IndexEntry>()) {}

  countOf(key: string): number {
    return this.entries.get(key)?.count ?? 0;
  }

  /** Enters a fingerprint, and answers with the earlier ones that are worth comparing it with. */
  add(id: number, profile: Profile): number[] {
    const votes = new Map<number, number>();
    const searched = searchKeysOf(profile);
    for (const [depth, keys] of searched.entries()) {
      for (const { count, latest } of keys.flatMap((key) => this.entries.get(key) ?? [])) {
        for (const other of latest) votes.set(other, (votes.get(other) ?? 0) + 1 / Math.sqrt(count * (1 + depth)));
      }
    }

    const listed = new Set(searched.flat());
    // A thousand messages from one stack do not make its frames common.
    const isRepeat = this.entries.has(stackKeyOf(profile));
    for (const key of new Set(keysOf(profile, searched))) {
      const { count = 0, latest = [] } = this.entries.get(key) ?? {};
      this.entries.set(key, {
        count: isRepeat ? Math.max(count, 1) : count + 1,
        latest: listed.has(key) ? [...latest, id].slice(-LATEST_KEPT) : latest,
      });
    }
    return [...votes]
      .sort(([a, forA], [b, forB]) => forB - forA || a - b)
      .slice(0, CANDIDATES)
      .map(([other]) => other);
  }
}
