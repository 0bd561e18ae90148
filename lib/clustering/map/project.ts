import { UMAP } from "umap-js";
import { nearestNeighbours } from "./neighbours";
import type { Position } from "./spots";

/** With fewer, UMAP has no neighbourhoods to go by. */
export const FEWEST_TO_PROJECT = 8;
const MOST_NEIGHBOURS = 15;
const EPOCHS = 250;
const CROWD = 300;
/** Few points push each other too little to leave room for their dots between the heaps. */
const FOR_FEW = { minDist: 0.1, negativeSampleRate: 20 };
/** Many form tight heaps, whose order would be lost when their dots are pushed apart. */
const FOR_A_CROWD = { minDist: 0.5 };
/** About how far from their middle UMAP leaves points. */
const USUAL_SPREAD = 7;

/** Park and Miller's generator. */
function seededRandom(): () => number {
  let state = 20_261;
  return () => (state = (state * 48_271) % 0x7fffffff) / 0x7fffffff;
}

const mean = (values: number[]) => values.reduce((sum, value) => sum + value, 0) / values.length;

/** The same shape about the origin, with `spread` as the root of its mean squared distance from there. */
export function scaledTo(spread: number, positions: Position[]): Position[] {
  const middle = { x: mean(positions.map(({ x }) => x)), y: mean(positions.map(({ y }) => y)) };
  const centred = positions.map(({ x, y }) => ({ x: x - middle.x, y: y - middle.y }));
  const factor = spread / (Math.sqrt(mean(centred.map(({ x, y }) => x * x + y * y))) || 1);
  return centred.map(({ x, y }) => ({ x: x * factor, y: y * factor }));
}

/** Turns a shape about the origin so that it is widest from left to right, as a screen is. */
function laidFlat(positions: Position[]): Position[] {
  const angle =
    Math.atan2(mean(positions.map(({ x, y }) => 2 * x * y)), mean(positions.map(({ x, y }) => x * x - y * y))) / 2;
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  return positions.map(({ x, y }) => ({ x: x * cos + y * sin, y: y * cos - x * sin }));
}

/**
 * UMAP in two dimensions, with the same result for the same input.
 * @param earlier Positions to begin from, so that the new picture resembles the last.
 */
export function project(vectors: Float32Array[], earlier?: Position[]): Position[] {
  // UMAP shares a pull of log2(nNeighbors) among the neighbours that it is given. In a small project most of them are
  // strangers, and a weak pull spread over many keeps any one from parting a true pair.
  const nNeighbors = Math.min(MOST_NEIGHBOURS, Math.max(4, Math.sqrt(vectors.length) / 3));
  const umap = new UMAP({
    nNeighbors,
    nEpochs: EPOCHS,
    ...(vectors.length < CROWD ? FOR_FEW : FOR_A_CROWD),
    learningRate: earlier ? 0.2 : 1,
    random: seededRandom(),
  });
  const neighbours = nearestNeighbours(vectors, MOST_NEIGHBOURS);
  umap.setPrecomputedKNN(
    neighbours.map((list) => list.map(({ index }) => index)),
    neighbours.map((list) => list.map(({ distance }) => distance)),
  );
  // Given the neighbours, UMAP only counts the vectors.
  umap.initializeFit(vectors.map(() => []));
  const embedding = umap.getEmbedding();
  if (earlier) scaledTo(USUAL_SPREAD, earlier).forEach(({ x, y }, index) => embedding[index]?.splice(0, 2, x, y));
  for (let epoch = 0; epoch < EPOCHS; epoch++) umap.step();

  const positions = scaledTo(
    1,
    embedding.map(([x = 0, y = 0]) => ({ x, y })),
  );
  return earlier ? positions : laidFlat(positions);
}
