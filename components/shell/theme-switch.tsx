"use client";

import { Monitor, Moon, Sun } from "lucide-react";
import { useState } from "react";
import { type Theme, THEME_COOKIE, THEMES } from "./themes";

const ICONS = { system: Monitor, light: Sun, dark: Moon };
const YEAR_SECONDS = 365 * 24 * 3600;

function apply(theme: Theme): void {
  document.documentElement.dataset.theme = theme;
  document.cookie = `${THEME_COOKIE}=${theme}; path=/; max-age=${YEAR_SECONDS}; samesite=lax`;
}

export function ThemeSwitch({ initial }: { initial: Theme }) {
  const [chosen, setChosen] = useState(initial);
  return (
    <div role="group" aria-label="Theme" className="flex rounded-md bg-sunken p-0.5">
      {THEMES.map((theme) => {
        const Icon = ICONS[theme];
        return (
          <button
            key={theme}
            type="button"
            aria-label={`${theme} theme`}
            aria-pressed={theme === chosen}
            title={theme}
            className="rounded p-1.5 text-muted aria-pressed:bg-surface aria-pressed:text-ink aria-pressed:shadow-xs"
            onClick={() => {
              apply(theme);
              setChosen(theme);
            }}
          >
            <Icon className="size-3.5" />
          </button>
        );
      })}
    </div>
  );
}
