// What a table is served with. `serve` uses these values and `init` prints them, so the two agree.
import type { ResourceOptions } from '@portcullis/crud-resource'
import type { Remark } from '@portcullis/crud-resource/store'
import { importExport } from '@portcullis/import-export'
import type { Catalogue } from './catalogue.js'
import { withSource } from './code/source.js'

export const forAdmin = { roles: ['admin'] }

/** Room for a row with a picture in it, so that what was read can be put back. */
export const bodyLimit = 16 * 2 ** 20

/** A value that is not plain data, such as an extension, is wrapped in `withSource`. */
export function tableOptions(writable: boolean) {
  return {
    ...(writable ? { upsert: true } : { readOnly: true }),
    relationQueries: true,
    limits: { recordSize: bodyLimit },
    extensions: [
      withSource(importExport(), 'importExport()', { importExport: '@portcullis/import-export' }),
    ],
    routes: {
      aggregate: true,
      ...(writable && { create: { bodyLimit }, replace: { bodyLimit }, patch: { bodyLimit } }),
    },
  } satisfies Partial<ResourceOptions>
}

export const prefixOf = (name: string) => `/api/${name.replaceAll(':', '::')}`

/** Why there can be no `POST /api/batch`, if there cannot. */
export function whyNoBatch({ tables, database }: Catalogue): Remark | undefined {
  const isTaken = tables.some(({ name, id }) => name === 'batch' && id !== false)
  if (database.hasTransactions && !isTaken) return undefined
  const cause = isTaken ? 'a table has its name' : 'a standalone MongoDB has no transactions'
  return { name: 'POST /api/batch', reason: `it takes no batches, since ${cause}` }
}
