import type { FastifyBaseLogger, FastifyRequest } from 'fastify'
import { compileFit } from '../../model/fit.js'
import type { Row } from '../../model/json.js'
import type { Model } from '../../model/model.js'

export type Screen = (records: readonly Row[], request: FastifyRequest | undefined) => void

const withMisfits = new WeakSet<FastifyRequest>()

/** Whether this request has read a value that its route's serialiser would convert. */
export function hasMisfits(request: FastifyRequest): boolean {
  return withMisfits.has(request)
}

export function createScreen(model: Model, log: FastifyBaseLogger): Screen {
  const checks = model.fields
    .filter(({ type }) => type !== 'json')
    .map((field) => ({ name: field.name, fits: compileFit(field), logged: false }))
  return (records, request) => {
    for (const check of checks) {
      const { name, fits } = check
      for (const record of records) {
        if (fits(record[name])) continue
        if (request) withMisfits.add(request)
        // The value may be a secret, so it is not named.
        if (!check.logged) {
          log.warn(
            `crud-resource: ${model.name}.${name} holds a value that does not fit its field; it is sent as stored`,
          )
        }
        check.logged = true
        break
      }
    }
  }
}
