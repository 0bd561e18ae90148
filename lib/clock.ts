export const MINUTE_MS = 60_000;
export const HOUR_MS = 60 * MINUTE_MS;
export const DAY_MS = 24 * HOUR_MS;

export const ago = (milliseconds: number) => new Date(Date.now() - milliseconds);
export const fromNow = (milliseconds: number) => new Date(Date.now() + milliseconds);

// Rates are counted within minutes of the clock, which every process agrees on.

export const currentMinute = () => Math.floor(Date.now() / MINUTE_MS);

export const secondsLeftInMinute = () => 60 - (Math.floor(Date.now() / 1000) % 60);

/** The start of the latest whole minutes, and of the one that is running. */
export const minutesBack = (minutes: number) => new Date((currentMinute() - minutes) * MINUTE_MS);
