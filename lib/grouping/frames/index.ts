import type { Frame } from "@/lib/formats/event";
import { judgeFrames, roleAlone } from "./judge";
import { readingOf } from "./read";

export { culpritOf } from "../exceptions";

/** Whether a frame is the application's own code, as far as it shows by itself. `judgeFrames` sees its neighbours too. */
export function isInApp(frame: Frame): boolean {
  return roleAlone(frame, readingOf(frame)) === "app";
}

/** "file#function", with no line number: an edit higher in the file would otherwise open a new issue. */
export function locationOf(frame: Frame): string {
  const { fileName, owner, name } = readingOf(frame);
  return [fileName || (owner ?? frame.module), name].filter(Boolean).join("#");
}

/** As a person would name it: "Cart.total" on the JVM, "total (cart.py)" elsewhere. */
export function frameName(frame: Frame): string {
  const { fileName, owner = frame.module, name } = readingOf(frame);
  const shortOwner = owner?.split(".").at(-1);
  if (shortOwner && /^[A-Z]/.test(shortOwner) && name && !name.includes(shortOwner + "."))
    return `${shortOwner}.${name}`;
  const file = fileName || owner;
  return name && file ? `${name} (${file})` : name || file || "unknown";
}

/** The frames that identify a stack: the application's, or else its libraries', each once. */
export function tellingFrames(frames: Frame[]): Frame[] {
  return judgeFrames(frames).flatMap(({ frame, counts }) => (counts ? [frame] : []));
}
