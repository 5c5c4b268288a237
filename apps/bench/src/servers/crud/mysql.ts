import { createPool, type ResultSetHeader, type RowDataPacket } from 'mysql2/promise'
import type { City } from '../../city.js'
import type { CrudSettings, Start } from '../contract.js'
import { serveByHand } from './by-hand.js'

/** Prepared statements on a pool of ten, the size that `connectDatabase` uses. */
export const start: Start<CrudSettings> = ({ url, table }) => {
  // `trace` would capture a stack for each query.
  const pool = createPool({ uri: url, connectionLimit: 10, jsonStrings: true, trace: false })
  const select = `select id, name, country, population, location from ${table}`
  const get = `${select} where id = ?`
  const list = `${select} where country = ? order by population desc, id desc limit ?`
  const create = 'insert into suggestions (name, country, population, location) values (?, ?, ?, ?)'

  async function read(statement: string, values: (string | number)[]) {
    const [rows] = await pool.execute<RowDataPacket[]>(statement, values)
    for (const row of rows) row.location = JSON.parse(row.location)
    return rows as City[]
  }

  return serveByHand({
    idType: 'integer',
    get: async (id) => (await read(get, [id]))[0],
    list: (country, limit) => read(list, [country, String(limit)]),
    async create({ name, country, population, location }) {
      const values = [name, country, population, JSON.stringify(location)]
      return (await pool.execute<ResultSetHeader>(create, values))[0].insertId
    },
  })
}
