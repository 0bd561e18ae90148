/** Whether a whole text fits, where `*` is any run of characters. Each piece is sought once, so nothing backtracks. */
export function compileGlob(glob: string): (text: string) => boolean {
  const [start = "", ...middle] = glob.split("*");
  const end = middle.pop();
  if (end === undefined) return (text) => text === start;
  return (text) => {
    if (!text.startsWith(start) || !text.endsWith(end)) return false;
    let from = start.length;
    for (const piece of middle) {
      const found = text.indexOf(piece, from);
      if (found < 0) return false;
      from = found + piece.length;
    }
    return from <= text.length - end.length;
  };
}
