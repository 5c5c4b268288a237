// All that the page shows is named in its address, so that a link or a reload gives the same view.

export interface Filter {
  path: string
  operator: string
  value: string
}

const texts = [
  'resource',
  'search',
  'sort',
  'cursor',
  'deleted',
  'chart',
  'measure',
  'panel',
] as const

/** `chart` is what to group by, and `panel` is `new`, `edit`, `history` or `import`. */
export interface View extends Partial<Record<(typeof texts)[number], string>> {
  filters: Filter[]
  hidden: string[]
  /** The key of the record that is open. */
  record: string[]
  /** Values for the parameters in the resource's path. */
  scope: Record<string, string>
}

export const viewEvents = new EventTarget()

export const emptyView: View = { filters: [], hidden: [], record: [], scope: {} }

export const closedPanel = { record: [], panel: undefined }

export function readView(): View {
  const query = new URLSearchParams(location.search)
  const [hidden, record] = [query.getAll('hide'), query.getAll('record')]
  const view: View = { filters: [], hidden, record, scope: {} }
  for (const name of texts) view[name] = query.get(name) ?? undefined
  for (const [key, value] of query) {
    const [, path, operator] = /^(.+)\[(\w+)\]$/s.exec(key) ?? []
    if (path && operator) view.filters.push({ path, operator, value })
    else if (key.startsWith('at.')) view.scope[key.slice('at.'.length)] = value
  }
  return view
}

export type Pair = [name: string, value: string | undefined]

/** Leaves the signs that people read in a filter as they are. */
export function queryOf(pairs: Pair[]): string {
  const encode = (text: string) =>
    encodeURIComponent(text).replace(/%(5B|5D|2C|3A)/g, decodeURIComponent)
  const given = pairs.filter((pair): pair is [string, string] => pair[1] !== undefined)
  return given.map((pair, at) => (at === 0 ? '?' : '&') + pair.map(encode).join('=')).join('')
}

export function filterPairs(filters: Filter[]): Pair[] {
  return filters.map(({ path, operator, value }) => [`${path}[${operator}]`, value])
}

export function addressOf(view: View): string {
  const query = queryOf([
    ['page', 'data'],
    ...texts.map((name): Pair => [name, view[name]]),
    ...Object.entries(view.scope).map(([name, value]): Pair => [`at.${name}`, value]),
    ...filterPairs(view.filters),
    ...view.hidden.map((path): Pair => ['hide', path]),
    ...view.record.map((part): Pair => ['record', part]),
  ])
  return location.pathname + query
}

/** The cursors of the pages before this one. Unknown after a link to a later page. */
export function trailOf({ cursor }: View): string[] | undefined {
  return cursor === undefined ? [] : history.state?.trail
}

export function go(view: View, { replace = false, trail = trailOf(view) } = {}): void {
  history[replace ? 'replaceState' : 'pushState']({ trail }, '', addressOf(view))
  viewEvents.dispatchEvent(new Event('change'))
}

/** A cursor holds only for the query that made it. */
export function refine(view: View, change: Partial<View>, replace = false): void {
  go({ ...view, ...change, cursor: undefined }, { replace })
}

export function withFilter({ filters }: View, added: Filter): Filter[] {
  const others = filters.filter(
    ({ path, operator }) => path !== added.path || operator !== added.operator,
  )
  return [...others, added]
}
