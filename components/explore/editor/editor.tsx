import { acceptCompletion, autocompletion, closeCompletion, type CompletionContext } from "@codemirror/autocomplete";
import { defaultKeymap, history, historyKeymap, isolateHistory } from "@codemirror/commands";
import { bracketMatching } from "@codemirror/language";
import { linter, setDiagnostics } from "@codemirror/lint";
import { EditorView, keymap, lineNumbers, placeholder, tooltips } from "@codemirror/view";
import { type Ref, useEffect, useEffectEvent, useImperativeHandle, useLayoutEffect, useRef } from "react";
import type { Checked } from "@/lib/plan/results";
import { useExplore } from "../context";
import { completionsAt } from "./completion";
import { language, theme } from "./theme";

export interface EditorHandle {
  focus: () => void;
  /** In the place of the selection. */
  insert: (text: string) => void;
  /** Takes the mistake's suggestion. */
  fix: () => void;
}

interface Props {
  ref: Ref<EditorHandle>;
  sql: string;
  onChange: (sql: string) => void;
  /** Of this very text. */
  mistake: Checked["mistake"];
}

/** A step of its own for Undo. */
function replace(view: EditorView, from: number, to: number, insert: string) {
  const selection = { anchor: from + view.state.toText(insert).length };
  view.dispatch({ changes: { from, to, insert }, selection, annotations: isolateHistory.of("full") });
}

export function Editor({ ref, sql, onChange, mistake }: Props) {
  const { catalog } = useExplore();
  const holder = useRef<HTMLDivElement>(null);
  const view = useRef<EditorView>(undefined);
  /** What was typed, and has not come back as `sql` yet. A late render must not take a newer letter back. */
  const typed = useRef<string[]>([]);

  // A pane that was hidden takes the focus only once it is drawn.
  const focus = () => void requestAnimationFrame(() => view.current?.focus());
  function fix() {
    if (view.current && mistake?.suggestion !== undefined)
      replace(view.current, mistake.start, mistake.end, mistake.suggestion);
    focus();
  }
  function insert(text: string) {
    const { from = 0, to = 0 } = view.current?.state.selection.main ?? {};
    if (view.current) replace(view.current, from, to, /[\w")]/.test(sql[from - 1] ?? "") ? ` ${text}` : text);
    focus();
  }
  useImperativeHandle(ref, () => ({ focus, fix, insert }));

  const onFix = useEffectEvent(fix);
  const onEdit = useEffectEvent((text: string) => {
    typed.current.push(text);
    onChange(text);
  });
  const complete = useEffectEvent(({ state, pos, explicit }: CompletionContext) =>
    completionsAt(state.doc.toString(), pos, catalog, explicit),
  );
  useLayoutEffect(() => {
    const handled = (run: (view: EditorView) => void) => (view: EditorView) => (run(view), true);
    const editor = new EditorView({
      parent: holder.current ?? undefined,
      extensions: [
        keymap.of([
          // The page runs the query. Tab is taken only while there is something to complete.
          { key: "Mod-Enter", run: handled(closeCompletion), shift: handled(closeCompletion) },
          { key: "Tab", run: acceptCompletion },
          { key: "Mod-.", run: handled(() => onFix()) },
          { key: "Escape", run: handled(({ contentDOM }) => contentDOM.blur()) },
          ...defaultKeymap,
          ...historyKeymap,
        ]),
        language,
        theme,
        history(),
        lineNumbers(),
        bracketMatching(),
        linter(null, { tooltipFilter: () => [] }),
        autocompletion({ override: [(context) => complete(context)], icons: false }),
        tooltips({ position: "fixed" }),
        placeholder("select service, count(*) from events group by service"),
        EditorView.lineWrapping,
        EditorView.contentAttributes.of({ "aria-label": "Query", tabindex: "0" }),
        EditorView.updateListener.of(({ docChanged, state }) => docChanged && onEdit(state.doc.toString())),
      ],
    });
    view.current = editor;
    // On a phone, the keyboard would cover the page.
    if (matchMedia("(pointer: fine)").matches) editor.focus();
    return () => editor.destroy();
  }, []);

  useLayoutEffect(() => {
    const place = typed.current.lastIndexOf(sql);
    typed.current = place < 0 ? [] : typed.current.slice(place + 1);
    if (!view.current || place >= 0 || view.current.state.doc.toString() === sql) return;
    replace(view.current, 0, view.current.state.doc.length, sql);
    typed.current = [];
  }, [sql]);

  useEffect(() => {
    if (!view.current) return;
    const { state } = view.current;
    const within = (place: number) => Math.min(place, state.doc.length);
    const found = mistake
      ? [{ from: within(mistake.start), to: within(mistake.end), message: mistake.message, severity: "error" as const }]
      : [];
    view.current.dispatch(setDiagnostics(state, found));
  }, [mistake]);

  return <div ref={holder} className="min-h-29 shrink-0" />;
}
