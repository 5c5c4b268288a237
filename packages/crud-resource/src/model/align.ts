import { isObject, sameValue } from './json.js'

/** How far apart two unequal elements may lie and still be taken for the same one. */
const reach = 50

const known = new WeakMap<unknown[], (number | undefined)[]>()

/** Tells `alignItems` where the elements of this stored array went, so that it need not guess. */
export function noteOrigins(before: unknown[], origins: (number | undefined)[]): void {
  known.set(before, origins)
}

/**
 * For each element of `after`, the position in `before` that it came from, if any. A store needs
 * that to keep what a record does not show of the element.
 */
export function alignItems(before: unknown[], after: unknown[]): (number | undefined)[] {
  const noted = known.get(before)
  if (noted?.length === after.length) return noted
  const origins = after.map((item, at) =>
    at < before.length && sameValue(before[at], item) ? at : undefined,
  )
  const free = new Set(before.keys())
  for (const origin of origins) free.delete(origin as number)

  const byText = new Map<string, number[]>()
  for (const at of [...free].reverse()) {
    const text = orderedText(before[at])
    if (!byText.get(text)?.push(at)) byText.set(text, [at])
  }
  for (const [at, item] of after.entries()) {
    origins[at] ??= byText.get(orderedText(item))?.pop()
    free.delete(origins[at] as number)
  }

  // What is left was edited or replaced. The most alike is its origin, or else the one in its place.
  const left = [...free]
  const open = [...after.keys()].filter((at) => origins[at] === undefined)
  const pairs = open.flatMap((at, rank) =>
    left
      .slice(Math.max(0, rank - reach), rank + reach)
      .map((origin) => ({
        at,
        origin,
        score: 2 * likeness(before[origin], after[at]) + Number(origin === at),
      }))
      .filter(({ score }) => score > (before.length === after.length ? 0 : 1)),
  )
  for (const { at, origin } of pairs.sort((first, second) => second.score - first.score)) {
    if (origins[at] === undefined && free.delete(origin)) origins[at] = origin
  }
  return origins
}

/** JSON that does not depend on the order of keys. */
export function orderedText(value: unknown): string {
  return JSON.stringify(value ?? null, (_, inner) =>
    isObject(inner)
      ? Object.fromEntries(Object.entries(inner).sort(([left], [right]) => (left < right ? -1 : 1)))
      : inner,
  )
}

function likeness(left: unknown, right: unknown): number {
  if (!isObject(left) || !isObject(right)) return 0
  return Object.keys(left).filter((key) => left[key] !== null && sameValue(left[key], right[key]))
    .length
}
