// Rates are counted within minutes of the clock, which every process agrees on.

export const currentMinute = () => Math.floor(Date.now() / 60_000);

export const secondsLeftInMinute = () => 60 - (Math.floor(Date.now() / 1000) % 60);
