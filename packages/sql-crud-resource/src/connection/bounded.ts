/** Sets an entry. Beyond `most` entries, it removes the oldest and returns its value. */
export function keepBounded<Key, Value>(
  map: Map<Key, Value>,
  key: Key,
  value: Value,
  most: number,
): Value | undefined {
  if (map.set(key, value).size <= most) return undefined
  const [oldest, removed] = map.entries().next().value as [Key, Value]
  map.delete(oldest)
  return removed
}
