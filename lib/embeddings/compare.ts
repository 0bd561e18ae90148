// Exact nearest neighbours, as a product of matrices. Its thread keeps the vectors, and lasts as long as one backlog.
import { BinaryWriter, WireType } from "@bufbuild/protobuf/wire";
import { InferenceSession, Tensor } from "onnxruntime-node";
import { SESSION_OPTIONS } from "./infer";
import { MODEL_DIMENSIONS } from "./model";

/** So many vectors, and their scores, stay in the processor's cache. */
const BLOCK = 1024;

export interface Neighbour {
  id: number;
  similarity: number;
}

export interface Vectors {
  ids: number[];
  /** One after another. */
  values: Float32Array;
}

type Field = [number: number, value: number | string | Field[]];

function message(fields: Field[]): Uint8Array {
  const writer = new BinaryWriter();
  for (const [number, value] of fields) {
    if (typeof value === "number") writer.tag(number, WireType.Varint).uint32(value);
    else writer.tag(number, WireType.LengthDelimited).bytes(Array.isArray(value) ? message(value) : Buffer.from(value));
  }
  return writer.finish();
}

/** An ONNX model of one step, `scores = a × bᵀ`, by the field numbers of onnx.proto. */
// prettier-ignore
function productModel(): Uint8Array {
  const floats = (name: string): Field[] => [[1, name], [2, [[1, [[1, 1]]]]]];
  const transposeB: Field[] = [[1, "transB"], [3, 1], [20, 2]];
  const node: Field[] = [[1, "a"], [1, "b"], [2, "scores"], [4, "Gemm"], [5, transposeB]];
  const graph: Field[] = [[1, node], [2, "product"], [11, floats("a")], [11, floats("b")], [12, floats("scores")]];
  return message([[1, 8], [7, graph], [8, [[2, 13]]]]);
}

let session: InferenceSession | undefined;

async function scoresOf(a: Float32Array, b: Float32Array): Promise<Float32Array> {
  session ??= await InferenceSession.create(productModel(), SESSION_OPTIONS);
  const matrix = (values: Float32Array) => new Tensor(values, [values.length / MODEL_DIMENSIONS, MODEL_DIMENSIONS]);
  return (await session.run({ a: matrix(a), b: matrix(b) })).scores?.data as Float32Array;
}

/** Reserved, not allocated. Such a buffer grows in place, and goes back to the system when its thread ends. */
const buffer = new ArrayBuffer(0, { maxByteLength: 2 ** 30 });
const keptIds: number[] = [];
const rowOf = new Map<number, number>();

const rows = (start: number, end: number) =>
  new Float32Array(buffer, start * MODEL_DIMENSIONS * 4, (end - start) * MODEL_DIMENSIONS);

/** Left to the collector, tens of megabytes would pile up, and the allocator would never give them back. */
const free = (values: Float32Array) => void (values.buffer as ArrayBuffer).transfer(0);

/** It takes the vectors from its caller. */
export function keep({ ids, values }: Vectors): void {
  buffer.resize(buffer.byteLength + values.byteLength);
  rows(keptIds.length, keptIds.length + ids.length).set(values);
  for (const id of ids) {
    // One that is embedded again is no longer near anything by its old vector.
    const old = rowOf.get(id);
    if (old !== undefined) rows(old, old + 1).fill(0);
    rowOf.set(id, keptIds.push(id) - 1);
  }
  free(values);
}

/** Keeps vectors, and answers for each with the nearest of those before it, so batches make no difference. */
export async function compare({ most, least, ...vectors }: Vectors & { most: number; least: number }) {
  const first = keptIds.length;
  keep(vectors);
  const found = vectors.ids.map((): Neighbour[] => []);
  for (let start = 0; start < keptIds.length; start += BLOCK) {
    const width = Math.min(BLOCK, keptIds.length - start);
    const scores = await scoresOf(rows(first, keptIds.length), rows(start, start + width));
    for (const [position, nearest] of found.entries()) {
      const earlier = Math.min(width, first + position - start);
      for (let at = 0, floor = nearest[most - 1]?.similarity ?? least; at < earlier; at++) {
        const similarity = scores[position * width + at] ?? 0;
        if (similarity <= floor) continue;
        const place = nearest.findLastIndex((other) => other.similarity >= similarity) + 1;
        nearest.splice(place, 0, { id: keptIds[start + at] ?? 0, similarity });
        nearest.splice(most);
        floor = nearest[most - 1]?.similarity ?? least;
      }
    }
    free(scores);
  }
  return found;
}
