import type { Random } from "./random";

export const DEMO_HOURS = 14 * 24;

/** The last deploy of the checkout, which holds a database connection while it waits for the card processor. */
export const INCIDENT_HOURS_AGO = 5;

/** A frame as "file:line function", with " | source line" where the platform sends one. A leading ~ marks a library's. */
export type FrameText = string;

export interface Thrown {
  type: string;
  message: string | ((random: Random) => string);
  /** Innermost first. */
  frames: FrameText[];
}

/** One thing that goes wrong in the shop. */
export interface Failure extends Thrown {
  cause?: Thrown;
  level?: "warning" | "fatal";
  events: number;
  /** From and until how many hours ago it happens. Without this, it does all the time. */
  hoursAgo?: [number, number];
}

export interface Service {
  name: string;
  platform: string;
  /** Each version with how many hours ago it went out, newest first. */
  releases: [string, number][];
  /** The framework's frames, below every stack. */
  entry: FrameText[];
  failures: Failure[];
}

export const orderNumber = (random: Random) => random.between(410_000, 439_999);
