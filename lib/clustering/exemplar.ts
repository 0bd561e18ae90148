import { centreOf, similarity } from "./vectors";

/** How much nearer the centre another issue must be to take the exemplar's place. */
const INCUMBENT_LEAD = 0.03;

/** The issue nearest the centre. That goes by events, or a rare issue could speak for the cluster. */
export function exemplarOf<Member extends { count: number; vector: ArrayLike<number> }>(
  members: Member[],
  incumbent?: Member,
): Member | undefined {
  const centre = centreOf(
    members.map(({ vector }) => vector),
    members.map(({ count }) => count),
  );
  const scored = members.map((member) => ({
    member,
    nearness: similarity(member.vector, centre) + (member === incumbent ? INCUMBENT_LEAD : 0),
  }));
  return scored.sort((a, b) => b.nearness - a.nearness)[0]?.member;
}
