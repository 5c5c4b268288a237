import type { Field } from '../../model/field.js'
import type { Row } from '../../model/json.js'
import { parseScalar, type Scalar } from '../../model/scalars.js'
import { equalTo } from '../../query/filter.js'
import { matches } from '../../query/match.js'
import { forbiddenError, type ResourceError } from '../../support/errors.js'
import { type Caller, withoutFields } from '../engine/caller.js'
import type { Engine } from '../engine/engine.js'
import { refusedFields } from '../engine/field-rules.js'
import { admit } from '../writing/create.js'
import { readRecord, scopeValues } from '../writing/records.js'
import { matchValues } from '../writing/upsert.js'
import type { BulkWrite } from './types.js'

export function recordCheck(
  engine: Engine,
  caller: Caller,
  matchedBy: Field[],
): BulkWrite['check'] {
  const locked = refusedFields(engine.fieldRules.write, caller.request)
  const readOnly = new Set(
    engine.model.fields.filter(({ schema }) => schema.readOnly).map(({ name }) => name),
  )

  /** A record that may be merged need not be whole. */
  function checkPart(record: Row): void {
    matchValues(engine, caller, matchedBy, record)
    try {
      engine.validate(withoutFields(readRecord(engine, record), readOnly), {})
    } catch (error) {
      if ((error as ResourceError).details?.[0]?.message !== 'is required') throw error
    }
  }

  const forced = Object.entries(scopeValues(caller)).flatMap(([name, value]) => {
    const field = engine.model.paths.get(name) as Field
    const isIgnored = locked.has(name) || (readOnly.has(name) && !matchedBy.includes(field))
    return isIgnored ? [] : { name, field, isOwn: equalTo(field, value as Scalar) }
  })

  /** A POST is given the scope's values. Here that would move another owner's rows onto one's own. */
  function checkOwner(record: Row): void {
    for (const { name, field, isOwn } of forced) {
      const given = record[name] ?? null
      if (given !== null && !matches(isOwn, { [name]: parseScalar(field, given) }))
        throw forbiddenError(name, 'lies outside the rows that you may write')
    }
  }

  return (record) => {
    checkOwner(record)
    if (matchedBy.length > 0) checkPart(record)
    else admit(engine, caller, record, locked)
  }
}
