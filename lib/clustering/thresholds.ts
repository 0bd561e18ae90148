// Cosine similarities, and the bounds on work. docs/clusters.md says where each applies.

/** Two issues with fingerprints this alike are linked, and only a link can bring two clusters together. */
export const LINK_SIMILARITY = 0.75;

/** Linked clusters join if their cores are this alike on average. This is what stops a chain of links. */
export const JOIN_SIMILARITY = 0.7;

/** An issue leaves its cluster below this. It is lower than what joining takes, so that nothing moves to and fro. */
export const STAY_SIMILARITY = 0.6;

/** Neighbours are stored down to this, since an adapter may lift them to a link. */
export const NEIGHBOUR_SIMILARITY = 0.6;

export const NEIGHBOURS = 10;

/** A cluster's oldest issues stand for it, so that it cannot drift, and a large one costs no more than a small one. */
export const CORE_ISSUES = 16;

/** The time that hdbscan-ts takes grows faster than the square of this. */
export const LARGEST_PARTITION = 100;
