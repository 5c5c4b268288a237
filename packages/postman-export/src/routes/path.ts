export interface PathParameter {
  /** `*` for a wildcard. */
  name: string
  pattern?: string
}

/** What stands between two slashes: text and parameters, in order. */
export type Segment = (string | PathParameter)[]

export function parsePath(url: string): Segment[] {
  const segments: Segment[] = [[]]
  const rest = [...url.replace(/^\//, '')]
  while (rest.length > 0) {
    const segment = segments.at(-1) as Segment
    const character = rest.shift() as string
    if (character === '/') segments.push([])
    else if (character === '*') segment.push({ name: '*' })
    else if (character === ':' && rest[0] !== ':') segment.push(takeParameter(rest))
    else {
      if (character === ':') rest.shift()
      const before = typeof segment.at(-1) === 'string' ? segment.pop() : ''
      segment.push(`${before}${character}`)
    }
  }
  return segments
}

function takeParameter(rest: string[]): PathParameter {
  let name = ''
  while (rest.length > 0 && !'/(-.?'.includes(rest[0] as string)) name += rest.shift()
  let group = ''
  for (let depth = 0; rest.length > 0 && (depth > 0 || (!group && rest[0] === '(')); ) {
    const character = rest.shift()
    group += character === '\\' ? character + rest.shift() : character
    if (character === '(') depth++
    if (character === ')') depth--
  }
  if (rest[0] === '?') rest.shift()
  const pattern = group.slice(1, -1).replace(/^\^|\$$/g, '')
  return group ? { name, pattern: `^(?:${pattern})$` } : { name }
}

export function parametersOf(segments: Segment[]): PathParameter[] {
  return segments.flat().filter((part) => typeof part !== 'string')
}

/** The parameter that fills a whole segment, as an id does. */
export function loneParameter(segment: Segment = []): PathParameter | undefined {
  const [part] = segment
  return segment.length === 1 && typeof part === 'object' && part.name !== '*' ? part : undefined
}

export function fixedNames(segments: Segment[]): string[] {
  const fixed = segments.filter((segment) => segment.every((part) => typeof part === 'string'))
  return fixed.map((segment) => segment.join('')).filter(Boolean)
}

/** The same for paths that differ only in the names of parameters or a trailing slash. */
export function shapeOf(segments: Segment[]): string {
  const texts = segments.map((parts) =>
    parts.map((part) => (typeof part === 'string' ? part : '*')),
  )
  return texts
    .map((parts) => parts.join(''))
    .join('/')
    .replace(/\/$/, '')
}
