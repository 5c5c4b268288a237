import pg from 'pg'
import type { CrudSettings, Start } from '../contract.js'
import { serveByHand } from './by-hand.js'

/** Prepared statements on a pool of ten, the size that `connectDatabase` uses. */
export const start: Start<CrudSettings> = ({ url, table }) => {
  pg.types.setTypeParser(pg.types.builtins.INT8, Number)
  const pool = new pg.Pool({ connectionString: url, max: 10, idleTimeoutMillis: 0 })
  const select = `select id, name, country, population, location from ${table}`
  const prepare =
    (name: string, text: string) =>
    async (...values: unknown[]) =>
      (await pool.query({ name, text, values })).rows
  const get = prepare('get', `${select} where id = $1`)
  const create = prepare(
    'create',
    'insert into suggestions (name, country, population, location) values ($1, $2, $3, $4) returning id',
  )
  return serveByHand({
    idType: 'integer',
    get: async (id) => (await get(id))[0],
    list: prepare(
      'list',
      `${select} where country = $1 order by population desc, id desc limit $2`,
    ),
    create: async ({ name, country, population, location }) =>
      (await create(name, country, population, location))[0].id,
  })
}
