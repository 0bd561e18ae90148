import { db } from "@/lib/db/client";
import type { Caller } from "@/lib/models/call";
import { aliasFor } from "@/lib/models/current";
import type { Embeddable } from "@/lib/models/embed";
import { runtime } from "@/lib/runtime/current";
import { MODEL_DIMENSIONS, MODEL_NAME } from "./model";
import { resized } from "./resize";

export interface VectorModel {
  name: string;
  /** The alias that serves it. The built-in model has none. */
  alias?: string;
  /** How many texts it is given at once. */
  batch: number;
  embed(caller: Caller, items: Embeddable[]): Promise<number[][]>;
}

const BUILT_IN: VectorModel = {
  name: MODEL_NAME,
  batch: 128,
  embed: (_, items) => runtime().embedder.embed(items.map(({ text }) => text)),
};

/** The model that the settings ask for. */
export function wantedModel(): VectorModel {
  const alias = aliasFor("embedding");
  if (!alias) return BUILT_IN;
  return {
    name: alias.model,
    alias: alias.name,
    batch: 64,
    embed: async (caller, items) =>
      (await runtime().gateway.embed(caller, items, MODEL_DIMENSIONS)).map((vector) =>
        resized(vector, MODEL_DIMENSIONS),
      ),
  };
}

/** Vectors of different models cannot be compared, so this is the one that made the project's. Null if it is no longer set up. */
export async function modelOf(projectId: number): Promise<VectorModel | null> {
  const wanted = wantedModel();
  const project = await db().project.findUnique({ where: { id: projectId }, select: { embeddingModel: true } });
  const stored = project?.embeddingModel ?? wanted.name;
  return [wanted, BUILT_IN].find(({ name }) => name === stored) ?? null;
}
