import { basename } from 'node:path'
import type { Database } from './types.js'

const kinds = new Map<string, [Database['kind'], string]>([
  ['postgres', ['postgres', 'PostgreSQL']],
  ['postgresql', ['postgres', 'PostgreSQL']],
  ['mysql', ['mysql', 'MySQL']],
  ['mariadb', ['mysql', 'MariaDB']],
  ['mongodb', ['mongo', 'MongoDB']],
  ['mongodb+srv', ['mongo', 'MongoDB']],
])

/** No error shows any part of the URL but its scheme. */
export function describeUrl(url: string): Pick<Database, 'kind' | 'title'> {
  if (/^sqlite:./.test(url)) return { kind: 'sqlite', title: `${basename(url.slice(7))} (SQLite)` }
  const [, scheme = '', authority = '', path = '', rest = ''] =
    /^([\w+]+):\/\/([^/?#]*)(?:\/([^?#]*))?(.*)$/s.exec(url) ?? []
  const [kind, product] = kinds.get(scheme) ?? []
  if (!kind)
    throw new Error('the database URL must start with postgres://, mysql://, mongodb:// or sqlite:')
  // A driver would take the start of such a password for a host or a port, and say so.
  const cutShort = path.includes('@') || (rest.includes('@') && !/^\?[\w.-]+=/.test(rest))
  if (cutShort && authority.includes(':')) {
    throw new Error(
      'the database URL is not valid: in a password, write / as %2F, ? as %3F and # as %23',
    )
  }
  if (!path && kind !== 'postgres') {
    throw new Error(`the database URL must name a database, as in ${scheme}://localhost/shop`)
  }
  return { kind, title: `${path || 'the default database'} (${product})` }
}
