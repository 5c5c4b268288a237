import { execFileSync } from 'node:child_process'
import Sqlite from 'better-sqlite3'
import { Redis } from 'ioredis'
import { BSON, MongoClient } from 'mongodb'
import mysql from 'mysql2/promise'
import pg from 'pg'

async function using(client, close, work) {
  try {
    return await work(client)
  } finally {
    await client[close]()
  }
}

const withSqlite = (url, work) => using(new Sqlite(url.replace('sqlite:', '')), 'close', work)
const withMongo = (url, work) => using(new MongoClient(url), 'close', (client) => work(client.db()))

/** Comments, blank lines and the dump tool's own commands are not part of the data. */
function statementsFrom(command, words) {
  const lines = execFileSync(command, words, { encoding: 'utf8' }).split('\n')
  return `${lines.filter((line) => !/^(--|\\|\/\*M?!|SET |$)/.test(line)).join('\n')}\n`
}

/** How each database is written to a text file and read back, with none of our own code. */
export const databases = {
  sqlite: {
    file: 'sqlite.sql',
    dump: (url) =>
      withSqlite(url, (db) => {
        const objects = db
          .prepare("select * from sqlite_master where name not like 'sqlite_%'")
          .all()
        const lines = objects.flatMap(({ type, name, sql }) => {
          if (type !== 'table') return [sql]
          const values = db
            .pragma(`table_info("${name}")`)
            .map((column) => `quote("${column.name}")`)
          const rows = db.prepare(`select ${values} from "${name}"`).raw().all()
          return [sql, ...rows.map((row) => `insert into "${name}" values (${row})`)]
        })
        return `${lines.join(';\n')};\n`
      }),
    restore: (url, text) => withSqlite(url, (db) => db.exec(text)),
  },
  postgres: {
    file: 'postgres.sql',
    dump: (url) => statementsFrom('pg_dump', ['--inserts', '--no-owner', '--no-privileges', url]),
    restore: (url, text) =>
      using(new pg.Pool({ connectionString: url }), 'end', (pool) => pool.query(text)),
  },
  mysql: {
    file: 'mysql.sql',
    dump(url) {
      const { hostname, port, username, pathname } = new URL(url)
      const address = ['-h', hostname, '-P', port, '-u', username, pathname.slice(1)]
      return statementsFrom('mysqldump', ['--compact', ...address])
    },
    async restore(uri, text) {
      const connection = await mysql.createConnection({ uri, multipleStatements: true })
      // What the head of a whole dump sets.
      const head = "set sql_mode = 'NO_AUTO_VALUE_ON_ZERO', foreign_key_checks = 0;"
      await using(connection, 'end', () => connection.query(head + text))
    },
  },
  mongo: {
    file: 'mongo.json',
    dump: (url) =>
      withMongo(url, async (db) => {
        const collections = {}
        for (const collection of await db.collections()) {
          const documents = await collection.find({}, { promoteValues: false }).toArray()
          collections[collection.collectionName] = {
            indexes: (await collection.indexes()).filter(({ name }) => name !== '_id_'),
            documents: BSON.EJSON.serialize(documents, { relaxed: false }),
          }
        }
        return JSON.stringify(collections)
      }),
    restore: (url, text) =>
      withMongo(url, async (db) => {
        for (const [name, { indexes, documents }] of Object.entries(JSON.parse(text))) {
          await db
            .collection(name)
            .insertMany(BSON.EJSON.deserialize(documents, { relaxed: false }))
          if (indexes.length > 0) await db.collection(name).createIndexes(indexes)
        }
      }),
  },
}

/** The keys under a prefix, as the commands that make them again. */
export function dumpRedis(url, prefix) {
  return using(new Redis(url), 'disconnect', async (redis) => {
    const readers = {
      string: async (key) => ['set', await redis.get(key)],
      hash: async (key) => ['hset', ...Object.entries(await redis.hgetall(key)).flat()],
      zset: async (key) => [
        'zadd',
        ...(await redis.call('zrange', key, 0, -1, 'withscores')).flat().reverse(),
      ],
    }
    const commands = []
    for (const key of (await redis.keys(`${prefix}*`)).sort()) {
      const name = key.slice(prefix.length)
      const [command, ...values] = await readers[await redis.type(key)](key)
      const expiry = await redis.pexpiretime(key)
      commands.push(
        [command, name, ...values],
        ...(expiry > 0 ? [['pexpireat', name, expiry]] : []),
      )
    }
    return commands
  })
}

export function restoreRedis(url, prefix, commands) {
  return using(new Redis(url), 'disconnect', async (redis) => {
    for (const [command, name, ...values] of commands)
      await redis.call(command, prefix + name, ...values)
  })
}
