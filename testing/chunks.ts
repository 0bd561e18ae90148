import fc from "fast-check";

/** Sizes of the pieces in which a network might deliver a body. */
export const pieceSizes = fc.array(fc.integer({ min: 1, max: 300 }), { minLength: 1, maxLength: 6 });

export async function* inPieces(bytes: Buffer, sizes: number[] = [Infinity]): AsyncGenerator<Buffer> {
  for (let start = 0, index = 0; start < bytes.length; index++)
    yield bytes.subarray(start, (start += sizes[index % sizes.length] ?? 1));
}

/** A way to spoil bytes: some are changed, and the end may be cut off. */
export const damage = fc
  .tuple(fc.array(fc.tuple(fc.nat(), fc.nat(255)), { maxLength: 4 }), fc.option(fc.nat(), { freq: 2 }))
  .map(([changes, end]) => (bytes: Buffer) => {
    const copy = Buffer.from(bytes);
    for (const [place, value] of changes) copy[place % copy.length] = value;
    return end === null ? copy : copy.subarray(0, end % (copy.length + 1));
  });
