import { useEffect, useEffectEvent } from "react";

/** Calls back on a plain key press, but not while the user is typing. */
export function useKey(key: string, onPress: (event: KeyboardEvent) => void): void {
  const press = useEffectEvent(onPress);
  useEffect(() => {
    function listener(event: KeyboardEvent) {
      const typing =
        event.target instanceof Element && event.target.closest("input:not([type=checkbox]), textarea, select");
      if (event.key !== key || typing || event.metaKey || event.ctrlKey || event.altKey) return;
      event.preventDefault();
      press(event);
    }
    window.addEventListener("keydown", listener);
    return () => window.removeEventListener("keydown", listener);
  }, [key]);
}
