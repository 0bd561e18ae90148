import { align } from "@/lib/grouping/patterns/align";
import { textOf, type Token, tokensOf } from "@/lib/grouping/patterns/tokens";

export interface Piece {
  text: string;
  differs: boolean;
}

function piecesOf(text: string, tokens: Token[], differing: Set<Token>, other: string): Piece[] {
  const pieces: Piece[] = [];
  // Only so many tokens are aligned. What follows them is compared as a whole.
  const rest = text.slice(textOf(tokens).length);
  const all = [
    ...tokens.map((token) => ({ text: token.text, differs: differing.has(token) })),
    ...(rest ? [{ text: rest, differs: !other.endsWith(rest) }] : []),
  ];
  for (const piece of all) {
    const last = pieces.at(-1);
    if (last?.differs === piece.differs) last.text += piece.text;
    else pieces.push(piece);
  }
  return pieces;
}

/** Each of two masked messages in pieces, with those that the other lacks. */
export function differencesOf(a: string, b: string): [Piece[], Piece[]] {
  const [ours, theirs] = [tokensOf(a), tokensOf(b)];
  const differing = new Set(align(ours, theirs).flatMap((step) => (Array.isArray(step) ? step.flat() : [])));
  return [piecesOf(a, ours, differing, b), piecesOf(b, theirs, differing, a)];
}
