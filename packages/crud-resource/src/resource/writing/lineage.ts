import type { Row } from '../../model/json.js'
import { keyOf, keyText, referencesIn } from '../../query/keys.js'
import type { Engine } from '../engine/engine.js'

/** Puts each record after those that it refers to. It is the same list if none refers to its own table. */
export function parentsFirst({ ownReferences }: Engine, records: Row[]): Row[] {
  if (ownReferences.length === 0) return records
  const finders = ownReferences.map(({ fields, foreignFields }) => {
    const byKey = new Map<string, Row>(
      records.map((record) => [keyText(keyOf(foreignFields, record)), record]),
    )
    return (record: Row): Row[] =>
      referencesIn(record, fields, foreignFields).flatMap((key) => {
        const parent = byKey.get(keyText(key))
        return parent ? [parent] : []
      })
  })
  const ordered = new Set<Row>()
  const met = new Set<Row>()
  // A chain may be longer than the call stack is deep.
  const waiting = records.toReversed()
  for (let record = waiting.at(-1); record; record = waiting.at(-1)) {
    if (met.has(record)) ordered.add(waiting.pop() as Row)
    else {
      met.add(record)
      for (const find of finders) waiting.push(...find(record).filter((parent) => !met.has(parent)))
    }
  }
  return [...ordered]
}
