export function randomness(seed: number) {
  let state = seed
  const below = (bound: number) => {
    state = (Math.imul(state, 1_664_525) + 1_013_904_223) >>> 0
    return Math.floor((state / 2 ** 32) * bound)
  }
  const pick = <Item>(items: Item[]) => items[below(items.length)] as Item
  const some = <Item>(most: number, make: () => Item) =>
    Array.from({ length: below(most + 1) }, make)
  const maybe = <Item>(value: Item) => (below(4) === 0 ? undefined : value)
  return { below, pick, some, maybe }
}
