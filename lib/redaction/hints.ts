/**
 * Looks for many short strings at once, with one table look-up for each character (Aho–Corasick). A regular expression
 * of as many alternatives is several times slower, and could not say which of them occur.
 * It is blind to case, and takes any digit for any other, and likewise any character beyond ASCII.
 */
export interface HintScanner {
  /** Bit `n` is set where the text holds a string of list `n`. */
  listsIn(text: string): number;
  /** The end of the first string that begins at `from` or later, or -1. */
  nextEnd(text: string, from: number): number;
}

const BEYOND_ASCII = 128;
const MOST_LISTS = 31;

function fold(character: string): string {
  if (character.charCodeAt(0) >= BEYOND_ASCII) return String.fromCharCode(BEYOND_ASCII);
  return character >= "0" && character <= "9" ? "0" : character.toLowerCase();
}

/** Every line of every log passes through this loop, which runs fastest on arguments and with no calls. */
function listsIn(text: string, table: Int32Array, columns: Uint8Array, width: number): number {
  let found = 0;
  for (let index = 0, state = 0, length = text.length; index < length; index++) {
    const code = text.charCodeAt(index);
    state = table[state + (columns[code < BEYOND_ASCII ? code : BEYOND_ASCII] as number)] as number;
    found |= table[state + width] as number;
  }
  return found;
}

export function createHintScanner(lists: readonly (readonly string[])[]): HintScanner {
  if (lists.length > MOST_LISTS) throw new RangeError(`There are bits for ${MOST_LISTS} lists of hints.`);
  const characters = lists.flat().join("").split("");
  // Column 0 is for the characters that no hint has.
  const alphabet = ["", ...new Set(characters.map(fold))];
  const width = alphabet.length;
  const columns = Uint8Array.from({ length: BEYOND_ASCII + 1 }, (_, code) =>
    Math.max(0, alphabet.indexOf(fold(String.fromCharCode(code)))),
  );
  const columnOf = (code: number) => columns[code < BEYOND_ASCII ? code : BEYOND_ASCII] ?? 0;

  // A state is the offset of its row: the next state for each column, then the lists that end here.
  const row = width + 1;
  const table = new Int32Array((characters.length + 1) * row);
  const at = (cell: number) => table[cell] ?? 0;
  let lastState = 0;
  lists.forEach((hints, list) => {
    for (const hint of hints) {
      let state = 0;
      for (let index = 0; index < hint.length; index++) {
        state = table[state + columnOf(hint.charCodeAt(index))] ||= lastState += row;
      }
      table[state + width] = at(state + width) | (1 << list);
    }
  });

  // Breadth first, each state takes what it lacks from that of its longest proper suffix.
  const queue = [{ state: 0, suffix: 0 }];
  for (const { state, suffix } of queue) {
    table[state + width] = at(state + width) | at(suffix + width);
    for (let column = 0; column < width; column++) {
      const inherited = state === 0 ? 0 : at(suffix + column);
      if (at(state + column)) queue.push({ state: at(state + column), suffix: inherited });
      else table[state + column] = inherited;
    }
  }

  return {
    listsIn: (text) => listsIn(text, table, columns, width),
    nextEnd(text, from) {
      for (let index = from, state = 0; index < text.length; index++) {
        state = at(state + columnOf(text.charCodeAt(index)));
        if (at(state + width)) return index + 1;
      }
      return -1;
    },
  };
}
