// PGlite's internals. The tests of `lib/db` show whether an upgrade still fits.
import { type PGlite, protocol } from "@electric-sql/pglite";
import { TOO_DEEP } from "../read-only/failures";

type Module = PGlite["Module"];

/** What PGlite's module has beyond its types. The last two are the addresses of variables of PostgreSQL's. */
interface Untyped {
  HEAPU8: Uint8Array;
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

/** PostgreSQL was left in the middle of its work, so this PGlite must not be used again. */
export class BrokenBackend extends Error {
  readonly code: string | undefined;

  constructor(cause: unknown) {
    // JavaScript's stack runs out before PostgreSQL's own check of its depth fails.
    const isTooDeep = cause instanceof RangeError;
    super(isTooDeep ? "stack depth limit exceeded" : "The embedded database broke off", { cause });
    this.code = isTooDeep ? TOO_DEEP : undefined;
  }
}

/** How PostgreSQL leaves its loop after an ordinary error. PGlite swallows whatever else is thrown there. */
const isLongJump = (thrown: unknown) => thrown instanceof Object && "status" in thrown && thrown.status === 100;

const broken = new WeakMap<PGlite, BrokenBackend>();

/** Hands over whole messages of the protocol, without yielding. A chunk of the reply lasts only as long as its call. */
export function sendMessages(pglite: PGlite, messages: Uint8Array, onRawData: (chunk: Uint8Array) => void): void {
  const module = pglite.Module;
  const step = module._PostgresMainLoopOnce;
  module._PostgresMainLoopOnce = () => {
    try {
      step();
    } catch (thrown) {
      if (!isLongJump(thrown)) broken.set(pglite, new BrokenBackend(thrown));
      throw thrown;
    }
  };
  const lengths = new DataView(messages.buffer, messages.byteOffset, messages.length);
  // One at a time, so that a backend which has broken is never asked to commit.
  for (let start = 0, end; start < messages.length && !broken.has(pglite); start = end) {
    end = start + 1 + lengths.getInt32(start + 1);
    // It does all its work before its first `await`. Should it fail even to recover from an error, the thread ends.
    void pglite.execProtocolRawStream(messages.subarray(start, end), { syncToFs: false, onRawData });
  }
  module._PostgresMainLoopOnce = step;
  const fault = broken.get(pglite);
  if (fault) throw fault;
}

/** For statements whose answer says nothing. */
export function runScript(pglite: PGlite, script: string): void {
  sendMessages(pglite, protocol.serialize.query(script), () => {});
}
