import { useEffect, useOptimistic, useState } from "react";
import { useCorrections } from "./corrections";

/** Longer than the gap in a double press, and shorter than reading takes. */
const GLANCE_MS = 500;

/** Which suggestion is shown, and the answering of it. An answered one leaves at once, ahead of the server. */
export function useQueue<Item extends { id: number }>(items: Item[], askedId?: number) {
  const { correct } = useCorrections();
  const [answering, addAnswering] = useOptimistic<number[], number>([], (ids, id) => [...ids, id]);
  const [{ chosenId, answeredId }, setPlace] = useState<{ chosenId?: number; answeredId?: number }>({
    chosenId: askedId,
  });
  const open = items.filter(({ id }) => !answering.includes(id));
  // The one that was last answered is back only if that failed or was undone, and then it is shown again.
  const shown = open.find(({ id }) => id === answeredId) ?? open.find(({ id }) => id === chosenId) ?? open[0];
  const shownId = shown?.id;
  // Held by its id, so that a stronger one that arrives does not take its place while it is read.
  if (shown && shownId !== chosenId) setPlace({ chosenId: shownId, answeredId });

  const [seenId, setSeenId] = useState<number>();
  if (seenId !== undefined && seenId !== shownId) setSeenId(undefined);
  useEffect(() => {
    const timer = setTimeout(() => setSeenId(shownId), GLANCE_MS);
    return () => clearTimeout(timer);
  }, [shownId]);
  const seen = shown !== undefined && seenId === shownId;

  const beside = (step: number) => shown && open[open.indexOf(shown) + step];
  return {
    open,
    shown,
    seen,
    beside,
    choose: (id: number) => setPlace({ chosenId: id }),
    answer: (kind: "accept" | "reject") => {
      if (!shown || !seen) return;
      setPlace({ chosenId: (beside(1) ?? beside(-1))?.id, answeredId: shown.id });
      correct({ kind, suggestionId: shown.id }, () => addAnswering(shown.id));
    },
  };
}
