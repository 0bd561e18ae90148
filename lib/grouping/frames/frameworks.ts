import type { Frame } from "@/lib/formats/event";
import { readingOf } from "./read";

// A JVM frame has no path to tell a library by, so the stack itself must.

const REFLECTIVE_CALL = /^java\.lang\.reflect\.(?:Method\.invoke|Constructor\.newInstance)$/;
const OWN_CLASSES = /(?:^|\/)(?:classes|main|bin)!?\/?$|^!\/$/;
/** Fewer frames than this below a framework may be an application that merely uses it. */
const SHALLOWEST_SERVER = 10;

/** "com.acme" of "com.acme.shop.Cart.total", and "shop" of "shop.Cart.total". */
export const makerOf = (key: string) => /^(?:[a-z]{2,3}\.[a-z]\w*|[a-z]\w*)(?=\.)/.exec(key)?.[0];

/** Code that calls another maker's by reflection is a framework, and what runs that framework is a server. */
function frameworkMakers(frames: Frame[], makers: (string | undefined)[]): Set<string | undefined> {
  const [callers, called] = [new Set<string | undefined>(), new Set<string | undefined>()];
  let inner: string | undefined;
  let isReflected = false;
  frames.forEach((frame, depth) => {
    const maker = makers[depth];
    if (!maker) return void (isReflected ||= REFLECTIVE_CALL.test(readingOf(frame).key));
    if (isReflected && inner && inner !== maker) {
      callers.add(maker);
      called.add(inner);
    }
    [inner, isReflected] = [maker, false];
  });
  if (callers.size === 0) return callers;
  const below = makers.slice(makers.findLastIndex((maker) => callers.has(maker)) + 1).filter(Boolean);
  const server = below.length >= SHALLOWEST_SERVER ? below.filter((maker) => !called.has(maker)) : [];
  return new Set([...callers, ...server]);
}

/** The JVM frames that their jar or their neighbours show to be a library's. */
export function frameworkFrames(frames: Frame[]): Set<Frame> {
  const makers = frames.map((frame) => {
    const { platform, trait, key } = readingOf(frame);
    return platform === "jvm" && !trait ? makerOf(key) : undefined;
  });
  if (!makers.some(Boolean)) return new Set();
  const own = new Set(
    makers.filter((_, depth) => frames[depth]?.inApp ?? OWN_CLASSES.test(frames[depth]?.package ?? "")),
  );
  const frameworks = frameworkMakers(frames, makers);
  return new Set(
    frames.filter((frame, depth) => {
      const maker = makers[depth];
      return maker && !own.has(maker) && (frameworks.has(maker) || (own.size > 0 && frame.package?.includes(".jar")));
    }),
  );
}
