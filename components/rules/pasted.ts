/** The most text that the preview takes. The page and its action both hold to it. */
export const PASTED_CHARACTERS = 20_000;
