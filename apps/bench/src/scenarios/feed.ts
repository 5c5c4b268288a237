import assert from 'node:assert/strict'
import { setTimeout as sleep } from 'node:timers/promises'
import { EventClient, scratchDatabase, waitFor } from '@portcullis/testing'
import type { Context, Scenario } from '../context.js'
import { allCities, shuffled } from '../data/cities.js'
import { databaseNames, openDirect, servicesFor } from '../data/databases.js'
import type { Answer } from '../harness/client.js'
import { race } from '../harness/race.js'
import { Server } from '../harness/server.js'
import type { Streams } from '../results.js'
import type { DatabaseKind } from '../servers/contract.js'
import { checkAnswers } from './checks.js'

async function emptyDatabase(context: Context, kind: DatabaseKind) {
  const { url, drop } = await scratchDatabase(kind)
  context.onClose(drop)
  return (table: string) => ({ app: 'crud/feed' as const, settings: { kind, url, table } })
}

export function logged(kind: DatabaseKind): Scenario {
  const name = `feed-${kind}`
  return {
    name,
    needs: servicesFor(kind),
    async run(context) {
      const serverFor = await emptyDatabase(context, kind)
      const direct = await openDirect(serverFor('plain').settings)
      context.onClose(direct.close)
      const calls = shuffled(allCities())
        .slice(0, 20_000)
        .map(({ id: _, ...body }) => ({ path: '/suggestions', body, expected: body }))
      const read = ({ json: { id: _, ...fields } }: Answer) => fields
      const check = async (server: Server) =>
        void (await checkAnswers(server, calls, { read, status: 201, count: 64 }))
      return race(context, {
        name,
        title: `${databaseNames[kind]}: a logged create`,
        baseline: 'plain',
        seconds: 2,
        warmUpSeconds: 5,
        contenders: [
          { name: 'plain', label: 'Unlogged', server: serverFor('plain'), calls, check },
          {
            name: 'logged',
            label: 'With `change-feed`',
            server: serverFor('logged'),
            calls,
            async check(server) {
              await check(server)
              await waitFor(
                async () =>
                  (await direct.count('portcullis_changes')) === (await direct.count('logged')),
                { what: 'an entry for each record' },
              )
            },
            // Work that is put off would pass for speed, and would slow the other's round.
            settle: () =>
              waitFor(async () => (await direct.count('portcullis_changes_pending')) === 0),
          },
        ],
      })
    },
  }
}

const streamCount = 1000
const writesPerSecond = 10

/** Every stream gets every event. The writes go to another instance, so each waits for a poll. */
export const streams: Scenario = {
  name: 'feed-streams',
  needs: ['postgres'],
  async run(context) {
    const spec = (await emptyDatabase(context, 'postgres'))('followed')
    const seconds = context.options.duration ?? 5
    await Server.stopAll()
    const [writer, reader] = [await Server.start(spec), await Server.start(spec)]
    const sentAt: number[] = []
    let delays: number[] = []
    const clients: EventClient[] = []
    try {
      while (clients.length < streamCount) {
        const opening = Array.from({ length: 50 }, (_, at) =>
          EventClient.open(
            `http://127.0.0.1:${reader.port}/suggestions/changes`,
            { 'x-user': `user${clients.length + at}` },
            ({ data }) => {
              const { population } = (data.record ?? {}) as { population?: number }
              if (population !== undefined)
                delays.push(performance.now() - (sentAt[population] as number))
            },
          ),
        )
        clients.push(...(await Promise.all(opening)))
      }

      async function write() {
        const population = sentAt.push(performance.now()) - 1
        const reply = await fetch(`http://127.0.0.1:${writer.port}/suggestions`, {
          method: 'POST',
          headers: { 'content-type': 'application/json', 'x-user': 'writer' },
          body: JSON.stringify({
            name: 'Ys',
            country: 'FR',
            population,
            location: { lat: 48, lon: -4 },
          }),
        })
        assert.equal(reply.status, 201, await reply.text())
      }

      const rounds: Streams['rounds'] = []
      // One more, to warm up.
      while (rounds.length <= context.options.rounds) {
        delays = []
        const writes: Promise<void>[] = []
        while (writes.length < seconds * writesPerSecond) {
          writes.push(write())
          // Uneven, so that the writes do not keep in step with the polls.
          await sleep((500 + Math.random() * 1000) / writesPerSecond)
        }
        await Promise.all(writes)
        const events = writes.length * streamCount
        await waitFor(() => delays.length === events, { what: 'each event on each stream' })
        delays.sort((left, right) => left - right)
        const at = (share: number) => delays[Math.floor(events * share)] as number
        const { heapMb } = await reader.usage({ collect: true })
        rounds.push({ events, p50Ms: at(0.5), p99Ms: at(0.99), heapMb })
      }
      const title = 'PostgreSQL: 1,000 streams on one instance'
      const method = { streams: streamCount, writesPerSecond, seconds }
      return { kind: 'streams', title, ...method, rounds: rounds.slice(1) }
    } finally {
      for (const client of clients) client.close()
    }
  },
}
