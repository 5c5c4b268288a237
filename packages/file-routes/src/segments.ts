import { bootError } from './errors.js'

export interface Segment {
  /** What the name adds to the URL, in Fastify's syntax. Empty for a group or an index. */
  pattern: string
  parameters: string[]
  /** The name of a `[...rest]` parameter. */
  rest?: string
}

const parameter = /\[([A-Za-z]\w*)\](?=$|[-.])/g

/** Reads the name of a folder, or of a file without its extension. */
export function parseSegment(name: string, isFolder: boolean, file: string): Segment {
  if (isFolder ? /^\([^()]+\)$/.test(name) : name === 'index') {
    return { pattern: '', parameters: [] }
  }
  const rest = /^\[\.\.\.([A-Za-z]\w*)\]$/.exec(name)?.[1]
  if (rest) return { pattern: '/*', parameters: [rest], rest }

  if (/[[\]()*?#]/.test(name.replace(parameter, ''))) {
    throw bootError(
      'INVALID_ROUTE_FILE',
      `${file}: "${name}" is not a literal name, a [parameter], a [...rest] or a (group) folder`,
    )
  }
  return {
    pattern: `/${name.replaceAll(':', '::').replace(parameter, ':$1')}`,
    parameters: [...name.matchAll(parameter)].map((match) => match[1] as string),
  }
}
