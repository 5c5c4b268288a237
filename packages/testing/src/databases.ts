import { randomBytes } from 'node:crypto'
import { mkdtemp, rm } from 'node:fs/promises'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { findService } from './services.js'

export interface ScratchDatabase {
  name: string
  /** `sqlite:<path>`, or the service's URL with this database as its path. */
  url: string
  /** Close your own connections first. */
  drop(): Promise<void>
}

/** A name that no other test run uses, for a database, a key prefix or a queue. */
export function uniqueName(label = 'test'): string {
  return `portcullis_${label}_${randomBytes(5).toString('hex')}`
}

/** Creates an empty database. Check `(await findService(kind)).skip` first, except for SQLite. */
export async function scratchDatabase(
  kind: 'sqlite' | 'mongo' | 'postgres' | 'mysql',
): Promise<ScratchDatabase> {
  const name = uniqueName()
  if (kind === 'sqlite') {
    const folder = await mkdtemp(join(tmpdir(), 'portcullis-'))
    const drop = () => rm(folder, { recursive: true, force: true })
    return { name, url: `sqlite:${join(folder, `${name}.sqlite`)}`, drop }
  }
  const { url: server, skip } = await findService(kind)
  if (skip) throw new Error(skip)
  // Not `new URL`, which refuses a MongoDB address with several hosts.
  const url = server.replace(/^(\w[\w+]*:\/\/[^/?]*)[^?]*/, `$1/${name}`)
  if (kind === 'mongo') return { name, url, drop: () => dropMongo(url) }
  const run = kind === 'postgres' ? runOnPostgres : runOnMysql
  await run(server, `create database ${name}`)
  const force = kind === 'postgres' ? ' with (force)' : ''
  return { name, url, drop: () => run(server, `drop database if exists ${name}${force}`) }
}

// The drivers load on demand, so that a test file pays only for the one that it uses.

async function dropMongo(url: string): Promise<void> {
  const { MongoClient } = await import('mongodb')
  const client = new MongoClient(url)
  await client
    .db()
    .dropDatabase()
    .finally(() => client.close())
}

export async function runOnPostgres(url: string, statement: string): Promise<void> {
  const { Client } = await import('pg')
  const client = new Client(url)
  await client.connect()
  await client.query(statement).finally(() => client.end())
}

export async function runOnMysql(url: string, statement: string): Promise<void> {
  const { createConnection } = await import('mysql2/promise')
  const connection = await createConnection(url)
  await connection.query(statement).finally(() => connection.end())
}
