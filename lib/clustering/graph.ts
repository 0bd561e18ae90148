/** An issue in the nearest-neighbour graph. */
export interface Point {
  issueId: number;
  clusterId: number;
  /** Issues of different lanes never share a cluster. */
  lane: string;
  /** Whether its place in its cluster has been decided. */
  settled: boolean;
  /** Whether a person has named its cluster. */
  named: boolean;
  /** The centre of its fingerprints. */
  vector: Float32Array;
}

/** From an issue to a near one of its severity. */
export interface Link {
  issueId: number;
  otherId: number;
  otherClusterId: number;
  otherSettled: boolean;
  similarity: number;
}

export const strongestFirst = (links: Link[]) =>
  links.toSorted((a, b) => b.similarity - a.similarity || a.issueId - b.issueId || a.otherId - b.otherId);
