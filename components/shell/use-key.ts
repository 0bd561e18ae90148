import { useEffectEvent, useLayoutEffect } from "react";

/** Calls back on a plain key press, but not while the user is typing, or a dialog or a menu is open. */
export function useKey(key: string, onPress: (event: KeyboardEvent) => void): void {
  const press = useEffectEvent(onPress);
  // Before the page is painted, or a quick key after a change of page is lost.
  useLayoutEffect(() => {
    function listener(event: KeyboardEvent) {
      if (event.key !== key || event.metaKey || event.ctrlKey || event.altKey || event.defaultPrevented) return;
      const isTyping =
        event.target instanceof Element &&
        event.target.closest("input:not([type=checkbox]), textarea, select, [contenteditable=true]");
      if (isTyping || document.querySelector("dialog[open], :popover-open")) return;
      event.preventDefault();
      press(event);
    }
    window.addEventListener("keydown", listener);
    return () => window.removeEventListener("keydown", listener);
  }, [key]);
}
