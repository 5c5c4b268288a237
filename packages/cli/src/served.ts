// What a table is served with. `serve` uses these values and `init` prints them, so the two agree.
import type { ResourceOptions } from '@portcullis/crud-resource'
import { importExport } from '@portcullis/import-export'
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
      withSource(
        importExport({ limits: { cellSize: bodyLimit } }),
        `importExport({ limits: { cellSize: ${bodyLimit} } })`,
        { importExport: '@portcullis/import-export' },
      ),
    ],
    routes: {
      aggregate: true,
      ...(writable && { create: { bodyLimit }, replace: { bodyLimit }, patch: { bodyLimit } }),
    },
  } satisfies Partial<ResourceOptions>
}

export const prefixOf = (name: string) => `/api/${name.replaceAll(':', '::')}`
