import Sqlite from 'better-sqlite3'
import type { City } from '../../city.js'
import type { CrudSettings, Start } from '../contract.js'
import { serveByHand } from './by-hand.js'

type Stored = Omit<City, 'location'> & { location: string }

function toCity(row: Stored): City {
  return Object.assign(row, { location: JSON.parse(row.location) })
}

/** Prepared statements on one connection, in the WAL mode that `connectDatabase` has set. */
export const start: Start<CrudSettings> = ({ url, table }) => {
  const db = new Sqlite(url.slice('sqlite:'.length))
  const select = `select id, name, country, population, location from ${table}`
  const get = db.prepare<[number], Stored>(`${select} where id = ?`)
  const list = db.prepare<[string, number], Stored>(
    `${select} where country = ? order by population desc, id desc limit ?`,
  )
  const create = db.prepare(
    'insert into suggestions (name, country, population, location) values (?, ?, ?, ?)',
  )
  return serveByHand({
    idType: 'integer',
    async get(id) {
      const row = get.get(id)
      return row && toCity(row)
    },
    list: async (country, limit) => list.all(country, limit).map(toCity),
    create: async ({ name, country, population, location }) =>
      Number(create.run(name, country, population, JSON.stringify(location)).lastInsertRowid),
  })
}
