import { isPlainName } from '@portcullis/crud-resource/store'
import type { Collection, Document } from 'mongodb'
import type { DriverError } from '../errors.js'
import { exactly } from '../values/bson.js'
import { readExactly } from '../values/reread.js'
import { membersOf, mostLevels, mostProperties } from './shapes.js'

/** How often to search, for how long each time, and for how many documents. */
const searches = 5
const searchTime = 1000
const limit = 100

/** Where these objects have only nulls and empty lists, as Mongoose's defaults leave them. */
export function blankPaths(objects: unknown[], level = 0): string[] {
  const members = [...membersOf(objects, undefined)].filter(([name]) => isPlainName(name))
  if (level > mostLevels || (level > 0 && members.length > mostProperties)) return []
  return members.flatMap(([name, values]) => {
    const filled = values.flat().filter((value) => value !== null && value !== undefined)
    if (filled.length === 0) return [name]
    return blankPaths(filled, level + 1).map((path) => `${name}.${path}`)
  })
}

/**
 * Adds documents with keys that the sample lacks, since a record shows only its fields, and with
 * values where it has none to show a type. Returns whether it has found them all.
 */
export async function addRareValues(collection: Collection, sample: Document[]): Promise<boolean> {
  const keys = { $map: { input: { $objectToArray: '$$ROOT' }, in: '$$this.k' } }
  const filled = { $exists: true, $nin: [null, []] }
  for (let round = 0; round < searches; round++) {
    const known = [...membersOf(sample, undefined).keys()]
    const $or = [
      { $expr: { $not: { $setIsSubset: [keys, { $literal: known }] } } },
      ...blankPaths(sample).map((path) => ({ [path]: filled })),
    ]
    const others = await readExactly(collection, exactly, (given) =>
      collection.find({ $or }, { ...given, limit, maxTimeMS: searchTime }),
    ).catch((error: DriverError) => {
      if (error.code !== 50) throw error
    })
    if (!others) break
    sample.push(...others)
    if (others.length < limit) return true
  }
  return false
}
