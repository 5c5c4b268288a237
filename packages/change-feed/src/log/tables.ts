import type { ExtensionHost, ExtensionTable } from '@portcullis/crud-resource'

export type Tables = Record<'pending' | 'entries' | 'state' | 'failures', ExtensionTable>

const text = (maxLength?: number) => ({ type: 'string', ...(maxLength && { maxLength }) })
const integer = { type: 'integer' }
const flag = { type: 'boolean' }
const time = { type: 'string', format: 'date-time' }
const columns = (properties: object) => ({
  type: 'object',
  properties,
  required: Object.keys(properties),
})

const draft = {
  uuid: text(36),
  resource: text(255),
  subject: text(32),
  boundary: flag,
  at: time,
  size: integer,
  body: text(),
}

export async function openTables(host: ExtensionHost, name: string): Promise<Tables> {
  return {
    // Entries that are committed, and have no position yet.
    pending: await host.openTable(`${name}_pending`, {
      schema: columns({ id: integer, ...draft }),
    }),
    entries: await host.openTable(name, {
      id: 'position',
      schema: columns({ position: integer, mark: text(16), ...draft }),
      indexes: [{ fields: ['subject'] }],
    }),
    // The log's head, and each consumer's place.
    state: await host.openTable(`${name}_state`, {
      id: 'name',
      version: 'revision',
      schema: columns({ name: text(100), value: text() }),
    }),
    failures: await host.openTable(`${name}_failures`, {
      id: { field: 'id', from: 'client' },
      schema: columns({
        id: text(32),
        consumer: text(80),
        position: integer,
        failedAt: time,
        attempts: integer,
        error: text(),
        resend: flag,
        entry: text(),
      }),
      indexes: [{ fields: ['consumer', 'resend', 'position'] }],
    }),
  }
}
