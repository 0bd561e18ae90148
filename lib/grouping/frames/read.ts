import type { Frame } from "@/lib/formats/event";
import { detached } from "@/lib/text";
import { isNamedAsPassThrough } from "./pass-through";
import { identityInFile, isInstalled, stableFileNameOf } from "./paths";
import type { FramePlatform, Identity, Site, Trait } from "./platform";
import { dart } from "./platforms/dart";
import { dotnet } from "./platforms/dotnet";
import { elixir } from "./platforms/elixir";
import { go } from "./platforms/go";
import { javascript } from "./platforms/javascript";
import { jvm } from "./platforms/jvm";
import { native } from "./platforms/native";
import { php } from "./platforms/php";
import { python } from "./platforms/python";
import { ruby } from "./platforms/ruby";
import { rust } from "./platforms/rust";

/** Keeps the time of every expression in check. */
const NAME_CHARACTERS = 300;
const MOST_REMEMBERED = 10_000;

/** One stack can cross platforms, so each frame is asked. Native code comes last, since it claims any bare name. */
const PLATFORMS = [jvm, python, ruby, go, dart, elixir, javascript, php, dotnet, rust, native];

const other: Pick<FramePlatform, "name" | "identify" | "traitOf"> = {
  name: "other",
  identify: (site) => identityInFile(site, site.name),
  traitOf: ({ path }) => (isInstalled(path) ? "library" : undefined),
};

/** What can be told of a frame without its neighbours. */
export interface Reading extends Identity {
  platform: string;
  trait?: Trait;
  passesThrough: boolean;
}

const cleanPath = (path = "") => (path.split(/[?#]/, 1)[0] ?? "").slice(-NAME_CHARACTERS).replaceAll("\\", "/");

function read(frame: Frame): Reading {
  const site: Site = {
    name: frame.function?.slice(0, NAME_CHARACTERS) ?? "",
    module: frame.module?.slice(0, NAME_CHARACTERS) ?? "",
    file: cleanPath(frame.file),
    path: cleanPath(frame.absolutePath ?? frame.file),
    binary: cleanPath(frame.package),
  };
  const platform =
    PLATFORMS.find(({ files }) => files.test(site.file)) ?? PLATFORMS.find((each) => each.claims?.(site)) ?? other;
  const identity = platform.identify(site);
  const trait = platform.traitOf(site, identity) ?? (identity.key ? undefined : "unnamed");
  return {
    fileName: stableFileNameOf(site.file),
    ...identity,
    platform: platform.name,
    trait,
    passesThrough: isNamedAsPassThrough(identity, platform.name),
  };
}

const remembered = new Map<string, Reading>();

/** The same few frames come in event after event, so their readings are remembered. */
export function readingOf(frame: Frame): Reading {
  const { function: name = "", module = "", file = "", absolutePath = "", package: binary = "" } = frame;
  const key = `${name}\n${module}\n${file}\n${absolutePath}\n${binary}`;
  let reading = remembered.get(key);
  if (!reading) {
    if (remembered.size >= MOST_REMEMBERED) remembered.clear();
    // A copy, or each would keep the whole text of its stack alive.
    reading = structuredClone(read(frame));
    remembered.set(detached(key), reading);
  }
  return reading;
}
