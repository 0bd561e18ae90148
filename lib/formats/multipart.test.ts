import fc from "fast-check";
import { expect, test } from "vitest";
import { LIMITS } from "@/lib/limits";
import { damage, inPieces, pieceSizes } from "@/testing/chunks";
import { readFileParts } from "./multipart";

const BOUNDARY = "----cut7";
const TYPE = `multipart/form-data; boundary=${BOUNDARY}`;

function formOf(parts) {
  const pieces = parts.flatMap(({ field, fileName, content }) => [
    `--${BOUNDARY}\r\nContent-Disposition: form-data; name="${field}"${fileName ? `; filename="${fileName}"` : ""}\r\n\r\n`,
    content,
    "\r\n",
  ]);
  return Buffer.concat([...pieces, `--${BOUNDARY}--\r\n`].map((piece) => Buffer.from(piece)));
}

const nearMiss = fc.constantFrom("\r\n", "\r\n\r\n", "--", `\r\n--${BOUNDARY.slice(0, -1)}!`, "\r");
const content = fc
  .array(fc.oneof(nearMiss, fc.uint8Array({ maxLength: 200 })))
  .map((pieces) => Buffer.concat(pieces.map((piece) => Buffer.from(piece))));
const parts = fc.array(
  fc.record({
    field: fc.constantFrom("file", "file_gzip"),
    fileName: fc.option(fc.stringMatching(/^[\da-f]{40}$/)),
    content,
  }),
  { minLength: 1, maxLength: 5 },
);

test("any form, cut into any pieces, gives back its files and passes over its other fields", () =>
  fc.assert(
    fc.asyncProperty(parts, pieceSizes, async (given, sizes) => {
      expect(await readFileParts(TYPE, inPieces(formOf(given), sizes))).toEqual(
        given.filter(({ fileName }) => fileName),
      );
    }),
    { seed: 1, numRuns: 500 },
  ));

test("a form that breaks off is refused, never taken for a shorter one", () =>
  fc.assert(
    fc.asyncProperty(parts, fc.nat(), pieceSizes, async (given, end, sizes) => {
      const whole = formOf(given);
      const cut = whole.subarray(0, end % (whole.length - "--\r\n".length));
      await expect(readFileParts(TYPE, inPieces(cut, sizes))).rejects.toMatchObject({ code: "invalid_input" });
    }),
    { seed: 2, numRuns: 500, timeout: 5000 },
  ));

test("a damaged form is read or refused, and never leaves the reader waiting", () =>
  fc.assert(
    fc.asyncProperty(parts, damage, pieceSizes, async (given, spoil, sizes) => {
      const outcome = await readFileParts(TYPE, inPieces(spoil(formOf(given)), sizes)).catch((error) => error.code);
      expect(Array.isArray(outcome) || outcome === "invalid_input").toBe(true);
    }),
    { seed: 3, numRuns: 1000, timeout: 5000 },
  ));

test("too many chunks, too large a chunk and a missing boundary are each named", async () => {
  const file = (size) => ({ field: "file", fileName: "a", content: Buffer.alloc(size) });
  const read = (given, type = TYPE) => readFileParts(type, inPieces(formOf(given), [65_536]));
  expect(await read(Array(LIMITS.chunksPerRequest).fill(file(1)))).toHaveLength(LIMITS.chunksPerRequest);
  await expect(read(Array(LIMITS.chunksPerRequest + 1).fill(file(1)))).rejects.toThrow("(chunksPerRequest)");
  await expect(read([file(LIMITS.chunkBytes * 2)])).rejects.toThrow("(chunkBytes)");
  await expect(read([file(1)], "multipart/form-data")).rejects.toThrow(/boundary/i);
});
