import { setImmediate as nextTurn } from 'node:timers/promises'
import type { CrudSettings, Start } from '../contract.js'
import { type StoredCity, serveMongo, toCity } from './mongo.js'

/** Reads by id in one turn of the event loop share one `$in` query. */
export const start: Start<CrudSettings> = (settings) =>
  serveMongo(settings, (cities) => {
    let batch: { ids: number[]; found: Promise<Map<number, StoredCity>> } | undefined

    async function fetchSoon(ids: number[]) {
      await nextTurn()
      batch = undefined
      const found = await cities.find({ _id: { $in: ids } }).toArray()
      return new Map(found.map((city) => [city._id, city]))
    }

    return async (id) => {
      if (!batch) {
        const ids: number[] = []
        batch = { ids, found: fetchSoon(ids) }
      }
      batch.ids.push(id)
      const found = (await batch.found).get(id)
      return found && toCity(found)
    }
  })
