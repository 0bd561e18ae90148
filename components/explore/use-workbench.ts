import { useState } from "react";
import type { Query } from "./api";
import { useExplore } from "./context";
import { textOf, type Texts, valuesOf } from "./parameter-values";
import type { Tab } from "./toolbar";
import { useAddress } from "./use-address";
import { useCheck } from "./use-check";
import { useRun } from "./use-run";

export type View = { of: Exclude<Tab, "plan"> } | { of: "plan"; query: Query } | { of: "profile"; table: string };

export interface Opening {
  sql: string;
  texts?: Texts;
  /** What happens at once. A query that may cost money is never run by opening it. */
  andThen?: "run" | "plan";
  /** The saved tool or view that it is, whose form is then filled in. */
  savedAs?: string;
}

const TABLE: View = { of: "table" };

/** The query that is typed, and what is shown of it. */
export function useWorkbench(onMistake: () => void) {
  const { slug } = useExplore();
  const [sql, setSql] = useState("");
  const [texts, setTexts] = useState<Texts>({});
  const [savedAs, setSavedAs] = useState<string>();
  const [view, setView] = useState<View>(TABLE);
  const { checkNow, ...check } = useCheck(sql);
  const runner = useRun(slug);
  const { state } = runner;

  /** If the check fails, so will what follows it, with the reason. */
  async function queryOf(sql: string, texts: Texts) {
    const checked = await checkNow(sql).catch(() => undefined);
    return { query: { sql, params: valuesOf(checked?.parameters ?? [], texts) }, mistake: checked?.mistake };
  }
  const showResult = () => setView((now) => (now.of === "plan" || now.of === "profile" ? TABLE : now));
  async function go(what: "run" | "plan", given = { sql, texts }) {
    const { query, mistake } = await queryOf(given.sql, given.texts);
    if (mistake) return onMistake();
    if (what === "plan") return setView({ of: "plan", query });
    showResult();
    runner.start(query);
  }

  const isTyped = (query: Query) =>
    query.sql === sql && JSON.stringify(query.params) === JSON.stringify(valuesOf(check.parameters, texts));
  const used = check.checked && !check.checked.mistake ? check.parameters.map(({ name }) => name) : Object.keys(texts);
  const goOnTo = useAddress(
    slug,
    {
      sql,
      texts: Object.fromEntries(used.flatMap((name) => (textOf(texts, name) ? [[name, textOf(texts, name)]] : []))),
      view: view.of === "chart" ? "chart" : undefined,
      run: state?.asked.sql === sql ? state.job?.run_id : undefined,
    },
    ({ sql, texts, view, run }) => {
      setSql(sql);
      setTexts(texts);
      setSavedAs(undefined);
      setView({ of: view ?? "table" });
      if (run)
        runner.resume(
          run,
          queryOf(sql, texts).then(({ query }) => query),
        );
      else runner.clear();
    },
  );

  function open({ sql: given, texts = {}, andThen, savedAs }: Opening) {
    const next = { sql: given.replace(/\r\n?/g, "\n"), texts };
    if (next.sql !== sql) goOnTo(next);
    setSql(next.sql);
    setTexts(texts);
    setSavedAs(savedAs);
    showResult();
    runner.clear();
    if (andThen) void go(andThen, next);
  }

  return {
    sql,
    setSql,
    texts,
    setTexts,
    savedAs,
    view,
    setView,
    check,
    runner,
    isTyped,
    open,
    run: () => void go("run"),
    plan: () => void go("plan"),
  };
}
