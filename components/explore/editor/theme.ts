import { SQLDialect } from "@codemirror/lang-sql";
import { HighlightStyle, syntaxHighlighting } from "@codemirror/language";
import { EditorView } from "@codemirror/view";
import { tags } from "@lezer/highlight";
import { RESERVED_WORDS } from "@/lib/tabular/names";

/** PostgreSQL's own list would paint columns such as timestamp, level and release as keywords. */
const KEYWORDS = [...RESERVED_WORDS, ..."by over partition filter between exists interval nulls first last".split(" ")];

export const language = SQLDialect.define({
  keywords: KEYWORDS.join(" "),
  types: "",
  builtin: "",
  doubleDollarQuotedStrings: true,
  operatorChars: "+-*/<>=~!@#%^&|`?",
  specialVar: ":",
}).language;

const colours = HighlightStyle.define([
  { tag: tags.keyword, color: "var(--color-accent)" },
  { tag: [tags.string, tags.number, tags.bool, tags.null], color: "var(--color-literal)" },
  { tag: tags.special(tags.string), color: "var(--color-ink)" },
  { tag: tags.special(tags.name), fontWeight: "600" },
  { tag: tags.comment, color: "var(--color-muted)" },
]);

const POPUP = {
  background: "var(--color-surface)",
  color: "var(--color-ink)",
  border: "1px solid var(--color-line-strong)",
  borderRadius: "6px",
  boxShadow: "0 4px 12px #0002",
};

const frame = EditorView.theme({
  "&": { fontSize: "13px", maxHeight: "36dvh" },
  "&.cm-focused": { outline: "none" },
  "&.cm-focused .cm-gutters": { boxShadow: "inset 2px 0 var(--color-accent)" },
  ".cm-scroller": { fontFamily: "var(--font-mono)", fontVariantLigatures: "none", lineHeight: "20px" },
  ".cm-content, .cm-gutter": { minHeight: "7.25rem" },
  ".cm-content": { padding: "8px 0", caretColor: "var(--color-ink)", outline: "none" },
  ".cm-line": { padding: "0 16px 0 0" },
  ".cm-gutters": { background: "var(--color-surface)", color: "var(--color-muted)", border: "none", fontSize: "11px" },
  ".cm-lineNumbers .cm-gutterElement": { minWidth: "40px", padding: "0 12px 0 0" },
  ".cm-placeholder": { color: "var(--color-muted)" },
  "&.cm-focused .cm-matchingBracket": { background: "var(--color-line)" },
  "&.cm-focused .cm-nonmatchingBracket": { background: "none" },
  ".cm-lintRange-error": {
    backgroundImage: "none",
    backgroundColor: "var(--color-error-soft)",
    textDecoration: "underline wavy var(--color-error) 1px",
    textUnderlineOffset: "3px",
    textDecorationSkipInk: "none",
  },
  ".cm-lintPoint:after": { borderBottomColor: "var(--color-error)" },
  ".cm-tooltip": POPUP,
  ".cm-tooltip.cm-tooltip-autocomplete > ul": {
    fontFamily: "var(--font-mono)",
    fontSize: "12px",
    maxHeight: "15rem",
    padding: "3px",
  },
  ".cm-tooltip.cm-tooltip-autocomplete > ul > li": { padding: "3px 8px", borderRadius: "4px" },
  ".cm-tooltip.cm-tooltip-autocomplete > ul > li[aria-selected]": {
    background: "var(--color-accent-soft)",
    color: "var(--color-accent)",
  },
  ".cm-completionMatchedText": { textDecoration: "none", fontWeight: "600" },
  ".cm-completionDetail": { marginLeft: "1em", fontStyle: "normal", color: "var(--color-muted)" },
  // Without room beside the list, it would cover it.
  ".cm-completionInfo-left-narrow, .cm-completionInfo-right-narrow": { display: "none" },
  ".cm-tooltip.cm-completionInfo": { padding: "6px 10px", maxWidth: "20rem", fontSize: "12px" },
});

export const theme = [syntaxHighlighting(colours), frame];
