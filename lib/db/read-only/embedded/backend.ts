import type { PGlite } from "@electric-sql/pglite";

type Module = PGlite["Module"];

/** What PGlite's module has beyond its types. The last two are the addresses of variables of PostgreSQL's. */
interface Untyped {
  HEAPU8: Uint8Array;
  FS: { streams: (object | null)[]; close(stream: object): void };
  _QueryCancelPending: number;
  _InterruptPending: number;
}

const untyped = (module: Module) => module as unknown as Untyped;

/** Does what PostgreSQL's own handler of a cancel does, and so is safe at any moment. */
export function requestCancel(module: Module): void {
  const { HEAPU8, _QueryCancelPending, _InterruptPending } = untyped(module);
  HEAPU8[_QueryCancelPending] = HEAPU8[_InterruptPending] = 1;
}

export function withdrawCancel(module: Module): void {
  const { HEAPU8, _QueryCancelPending } = untyped(module);
  HEAPU8[_QueryCancelPending] = 0;
}

const PAGE_BYTES = 65_536;

/** Until the answer is called, PostgreSQL gets no memory past this size, and fails its statement in good order. */
export function capMemory({ wasmMemory }: Module, bytes: number): () => void {
  const grow = wasmMemory.grow.bind(wasmMemory);
  wasmMemory.grow = (pages) => {
    if (wasmMemory.buffer.byteLength + pages * PAGE_BYTES > bytes) throw new RangeError("The memory is at its cap");
    return grow(pages);
  };
  return () => Reflect.deleteProperty(wasmMemory, "grow");
}

/** Lets go of a backend that was left in the middle of its work, without letting it write anything more. */
export function abandon(module: Module): void {
  const { FS } = untyped(module);
  for (const stream of FS.streams) if (stream) FS.close(stream);
}
