import { createHash } from "node:crypto";
import type { EventDetails } from "@/lib/formats/event";

export const USER = "user";
export const RELEASE = "release";

/** Stands for all the values of a tag that found no room. Those are searched for in the events themselves. */
export const OTHER_VALUES = "";

/** A key and its value must fit in one entry of an index. */
const KEY_CHARACTERS = 100;
const VALUE_CHARACTERS = 200;

/** The attributes in which logs and OpenTelemetry name a user. */
export const USER_TAGS = ["user.id", "enduser.id", "user_id", "userId", "usr.id", "user", "user.email", "username"];

type Tagged = Pick<EventDetails, "level" | "release" | "environment" | "user" | "tags">;

/** What tells an event's user from others. A dash is how access logs say "nobody". */
export function identityOf({ user = {}, tags }: Tagged): string | undefined {
  const names = [user.id, user.email, user.username, ...USER_TAGS.map((key) => tags[key]), user.ip_address];
  return names.find((name) => name && name !== "-" && name !== "{{auto}}" && !name.startsWith("[redacted"));
}

/** A log may have it as an attribute. */
export const releaseOf = ({ release, tags }: Tagged) => release ?? tags.release;

/** The count of users outlives retention, so it knows each only by this. */
export const userKey = (identity: string) =>
  createHash("sha256").update(identity.toLowerCase()).digest("base64url").slice(0, 16);

/** Whether every value of the tag is counted by itself, however many there are. */
export const isUnbounded = (key: string) => key === USER || key === RELEASE;

/** The tags by which an event is counted and found: the sender's own, and its level, release, environment and user. */
export function tagsOf(event: Tagged): [string, string][] {
  const { level, environment = event.tags.environment, tags } = event;
  const identity = identityOf(event);
  const all = {
    ...tags,
    service: undefined,
    level,
    release: releaseOf(event),
    environment,
    [USER]: identity && userKey(identity),
  };
  return Object.entries(all).flatMap(([key, value]): [string, string][] =>
    value && key.length <= KEY_CHARACTERS
      ? [[key, value.length > VALUE_CHARACTERS && key !== RELEASE ? OTHER_VALUES : value]]
      : [],
  );
}
