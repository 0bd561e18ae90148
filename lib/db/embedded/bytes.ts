/**
 * Pieces joined in memory of their own, which can be handed to another thread. A small Buffer is a part of a large one,
 * all of which would be copied.
 */
export function joined(pieces: Uint8Array[]): Uint8Array<ArrayBuffer> {
  const whole = Buffer.allocUnsafeSlow(pieces.reduce((sum, { length }) => sum + length, 0));
  let offset = 0;
  for (const piece of pieces) {
    whole.set(piece, offset);
    offset += piece.length;
  }
  return whole;
}

/** Sends bytes without copying them, and anything else as usual. */
export const transferOf = (value: unknown) => (value instanceof Uint8Array ? [value.buffer as ArrayBuffer] : []);
