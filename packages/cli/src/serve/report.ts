import type { Remark } from '@portcullis/crud-resource/store'
import type { Catalogue, Table } from '../catalogue.js'
import { oneLine } from '../terminal.js'

const pathOf = ({ name }: Table) => `/api/${encodeURIComponent(name).replaceAll("'", '%27')}`

function keyOf({ id }: Table): string {
  if (id === false) return 'no key, read-only'
  return `by ${Array.isArray(id) ? id.join(' and ') : (id as { field: string }).field}`
}

export function section(heading: string, remarks: Remark[]): string[] {
  return remarks.length === 0
    ? []
    : ['', heading, ...remarks.map(({ name, reason }) => `  ${name}: ${reason}`)]
}

/** What is served, what is not and why, and how to get in. */
export function report(
  { title, tables, skipped, notes }: Catalogue,
  { write, mcp }: { write: boolean; mcp: boolean },
  address: string,
  madePassword?: string,
): string {
  const width = Math.min(40, Math.max(...tables.map(({ name }) => name.length)))
  const lines = [
    '',
    `Serving ${title}, ${write ? 'with writes' : 'read-only; --write allows changes'}.`,
    '',
    ...tables.map((table) => {
      const { name, relations } = table
      const included = Object.keys(relations).join(', ')
      return `  /api/${name.padEnd(width)}  ${keyOf(table)}${included && `; include ${included}`}`
    }),
    ...section('Skipped:', skipped),
    ...section('Notes:', notes),
    '',
    `  API       ${address}`,
    `  Console   ${address}/docs`,
    ...(mcp ? [`  MCP       ${address}/mcp`] : []),
    '  Account   admin',
    `  Password  ${madePassword ?? 'the one in ADMIN_PASSWORD'}`,
    '',
    `  curl -u ${madePassword ? `admin:${madePassword}` : '"admin:$ADMIN_PASSWORD"'} '${address}${pathOf(tables[0] as Table)}?limit=3'`,
    '',
  ]
  return lines.map(oneLine).join('\n')
}
