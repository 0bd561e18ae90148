/** Names the entry that a form changes, and the version that the user has seen. */
export function SeenVersion({ entry }: { entry: { key: string; version: number } }) {
  return (
    <>
      <input type="hidden" name="key" value={entry.key} />
      <input type="hidden" name="expected" value={entry.version} />
    </>
  );
}
