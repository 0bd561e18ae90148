// Cosine similarities. docs/grouping.md says where each applies.

/** An issue this like another joins that one's cluster. */
export const JOIN_SIMILARITY = 0.75;

/** Issues less alike than this are not neighbours, so nothing but a chain of closer ones can put them together. */
export const NEIGHBOUR_SIMILARITY = 0.6;

export const NEIGHBOURS = 10;

/** The time that hdbscan-ts takes grows faster than the square of this. */
export const LARGEST_PARTITION = 150;
