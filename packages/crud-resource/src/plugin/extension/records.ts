import type { FastifyReply, FastifyRequest } from 'fastify'
import { keyParameters } from '../../http/endpoints.js'
import { sendAsStored } from '../../http/misfits.js'
import type { Row } from '../../model/json.js'
import { keyOf } from '../../query/keys.js'
import type { Query } from '../../query/types.js'
import { withoutFields } from '../../resource/engine/caller.js'
import type { Engine } from '../../resource/engine/engine.js'
import { idOf } from '../../resource/engine/identity.js'
import type { IdInput } from '../../resource/engine/types.js'
import { visibleRecord } from '../../resource/engine/visible.js'
import { isDeleted } from '../../resource/integrity/bond.js'
import { type RecordView, viewOf } from '../../resource/reading/view.js'

/** For an extension that keeps copies of records, and shows them later. */
export interface RecordTools {
  /** A record's id: an object if the key has several parts. */
  idOf(record: Row): IdInput
  /** The id in the path of a route under `/:id`. */
  idIn(request: FastifyRequest): IdInput
  /** Whether the record is soft-deleted. */
  isDeleted(record: Row): boolean
  /** The record without `writeOnly` values. */
  withoutSecrets(record: Row): Row
  /** A copy that also lacks the fields which have a read rule: the one to pass on. */
  redacted(record: Row): Row
  /** The caller's rules as they are now, with the query's filter. */
  view(request: FastifyRequest, query?: Query): Promise<RecordView>
  /** Keeps this reply's serialiser from converting a value that does not fit its field. */
  sendAsStored(reply: FastifyReply): void
}

export function recordTools(engine: Engine): RecordTools {
  const { model, fieldRules } = engine
  const parameters = keyParameters(model.key.map(({ name }) => name))
  const secrets = new Set(
    model.fields.flatMap(({ name, schema }) => (schema.writeOnly ? name : [])),
  )
  const withoutSecrets = (record: Row) => withoutFields(record, secrets)
  return {
    idOf: (record) => idOf(model, keyOf(model.key, record)),
    idIn: ({ params }) =>
      idOf(
        model,
        parameters.map((name) => (params as Row)[name] as string),
      ),
    isDeleted: (record) => isDeleted(model, record),
    withoutSecrets,
    sendAsStored,
    redacted: (record) => visibleRecord(model, withoutSecrets(record), fieldRules.read),
    view: (request, query) => viewOf(engine, request, query),
  }
}
