export const DAY = { month: "short", day: "numeric" } as const;
export const HOUR = { hour: "numeric", minute: "2-digit" } as const;

/** In the viewer's zone and language, so only for the browser. */
export const localTime = (moment: number | Date, options: Intl.DateTimeFormatOptions) =>
  new Date(moment).toLocaleString(undefined, options);
