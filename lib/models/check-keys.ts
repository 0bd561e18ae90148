import type { Alias } from "./alias";
import { setFault } from "./alias-state";
import { type Failure, failureOf, isFault, missingKey } from "./failure";
import { PROVIDERS } from "./providers";
import { askProvider } from "./providers/request";

export interface KeyCheck {
  alias: Alias;
  failed?: Failure;
}

async function checkKey(alias: Alias): Promise<KeyCheck> {
  const ask = () => askProvider(alias, PROVIDERS[alias.provider].keyPath(alias.model));
  const failed =
    missingKey(alias) ??
    (await ask().then(
      () => undefined,
      (thrown: unknown) => failureOf(alias, thrown),
    ));
  return { alias, failed };
}

/** Asks each provider about its model, which proves the key and costs nothing. It says nothing of the credit. */
export const checkKeys = (aliases: Alias[]) => Promise.all(aliases.map(checkKey));

/** The same, and keeps the banner up to date. A provider that is out of reach has said nothing of its key. */
export async function checkAndRecordKeys(aliases: Alias[]): Promise<KeyCheck[]> {
  const checks = await checkKeys(aliases);
  for (const { alias, failed } of checks)
    if (!failed || isFault(failed.kind)) await setFault(alias, failed?.error.message ?? null);
  return checks;
}
