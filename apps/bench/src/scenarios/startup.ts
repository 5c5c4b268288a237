import assert from 'node:assert/strict'
import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { createInterface } from 'node:readline'
import type { Readable } from 'node:stream'
import { fileURLToPath } from 'node:url'
import { connectDatabase } from '@portcullis/sql-crud-resource'
import { scratchDatabase } from '@portcullis/testing'
import { sql } from 'kysely'
import type { Context, Scenario } from '../context.js'
import { databaseNames, servicesFor } from '../data/databases.js'
import { onServerCore } from '../harness/machine.js'
import { Server } from '../harness/server.js'
import type { Startup } from '../results.js'
import type { QueryCounts, SqlKind } from '../servers/contract.js'

const command = fileURLToPath(
  new URL('bin/portcullis.js', import.meta.resolve('@portcullis/cli/package.json')),
)
const counter = new URL('../servers/count-queries.js', import.meta.url).href
const password = 'only-for-this-benchmark'

/** Each table refers to an earlier one, so that they form a tree. The last has a row. */
async function relatedTables(context: Context, kind: SqlKind, count: number): Promise<string> {
  const { url, drop } = await scratchDatabase(kind)
  context.onClose(drop)
  const db = await connectDatabase(url, { timeout: '2m' })
  const run = (statement: string) => sql.raw(statement).execute(db)
  try {
    for (let at = 1; at <= count; at++) {
      await run(`create table table_${at} (id integer primary key, name varchar(80) not null,
        price decimal(10, 2), active boolean, added ${kind === 'postgres' ? 'timestamptz' : 'datetime'},
        parent_id integer, foreign key (parent_id) references table_${Math.max(1, at >> 1)} (id))`)
    }
    await run(`insert into table_${count} (id, name, price) values (1, 'last', 19.9)`)
  } finally {
    await db.destroy()
  }
  return url
}

async function startOnce(url: string, tables: number): Promise<QueryCounts & { ms: number }> {
  const [program, ...words] = onServerCore([process.execPath, '--import', counter, command])
  const settings = { PORT: '0', HOST: '127.0.0.1', LOG_LEVEL: 'error', ADMIN_PASSWORD: password }
  const began = performance.now()
  const child = spawn(program, [...words, 'serve', url], {
    env: { ...process.env, ...settings, NODE_ENV: 'production' },
    stdio: ['ignore', 'pipe', 'inherit', 'ipc'],
    timeout: 120_000,
  })
  const exited = once(child, 'exit')
  try {
    let served = 0
    for await (const line of createInterface(child.stdout as Readable)) {
      if (line.startsWith('  /api/table_')) served++
      const address = /^ {2}API +(\S+)/.exec(line)?.[1]
      if (!address) continue
      const ms = performance.now() - began
      child.send('count')
      const [counts] = await once(child, 'message', { signal: AbortSignal.timeout(30_000) })
      assert.equal(served, tables, 'not every table is served')
      assert.ok(counts.catalogue > 0, 'the statements were not counted')
      const headers = { authorization: `Basic ${btoa(`admin:${password}`)}` }
      const answer = await fetch(`${address}/api/table_${tables}/1?include=parent`, { headers })
      assert.match(await answer.text(), /"price":"19\.90".*"parent":null/)
      return { ms, ...counts }
    }
    throw new Error('portcullis serve ended before it was ready')
  } finally {
    child.kill('SIGKILL')
    await exited
  }
}

async function startOneResource(url: string): Promise<number> {
  const entry = fileURLToPath(new URL('../servers/one-resource.js', import.meta.url))
  const [program, ...words] = onServerCore([process.execPath, entry, url])
  const began = performance.now()
  const child = spawn(program, words, { stdio: ['ignore', 'pipe', 'inherit'], timeout: 120_000 })
  const exited = once(child, 'exit')
  try {
    for await (const address of createInterface(child.stdout)) {
      const ms = performance.now() - began
      assert.equal((await fetch(`${address}/items`)).status, 200)
      return ms
    }
    throw new Error('The app with one resource ended before it was ready')
  } finally {
    child.kill('SIGKILL')
    await exited
  }
}

export function startup(kind: SqlKind): Scenario {
  return {
    name: `${kind}-startup`,
    needs: servicesFor(kind),
    async run(context) {
      await Server.stopAll()
      const sizes: Startup['sizes'] = []
      const urls: string[] = []
      const oneResourceMs: number[] = []
      for (const tables of [11, 50, 500]) {
        sizes.push({ tables, ms: [], catalogue: 0, samples: 0 })
        urls.push(await relatedTables(context, kind, tables))
      }
      for (let round = 0; round < Math.min(3, context.options.rounds); round++) {
        oneResourceMs.push(await startOneResource(urls[0] as string))
        for (const [at, size] of sizes.entries()) {
          const { ms, ...counts } = await startOnce(urls[at] as string, size.tables)
          Object.assign(size, counts).ms.push(ms)
        }
      }
      return {
        kind: 'startup',
        title: `${databaseNames[kind]}: start-up of \`portcullis serve\``,
        sizes,
        oneResourceMs,
      }
    },
  }
}
