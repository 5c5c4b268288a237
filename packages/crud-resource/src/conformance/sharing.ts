import assert from 'node:assert/strict'
import type { FastifyRequest } from 'fastify'
import { statusOf } from '../support/errors.js'
import { type Cases, integer, listOf, record, text, userOf } from './harness.js'

const as = (user: string) => ({
  request: { headers: { 'x-user': user } } as unknown as FastifyRequest,
})

export const sharingCases: Cases = {
  async 'reads by id that share a query answer as they do alone'(harness) {
    let queries = 0
    const { app } = await harness.start({
      notes: {
        schema: record({ team: text, salary: integer, seen: listOf(text) }),
        rows: (request) => ({ team: userOf(request).split('/')[0] }),
        fields: { salary: { read: (request) => userOf(request).endsWith('/lead') } },
        hooks: {
          after: {
            get: ({ result, request }) =>
              request && (result.seen as string[]).push(userOf(request)),
          },
        },
        onQuery: () => queries++,
      },
    })
    const notes = app.resource('notes')
    const teams = ['red', 'Red', 'red ']
    await notes.createMany(teams.map((team, salary) => ({ team, salary, seen: [] })))
    const reads = teams.flatMap((team) =>
      ['lead', 'guest'].flatMap((role) =>
        [1, 2, 3, 4].map((id) => () => notes.get(id, as(`${team}/${role}`)).catch(statusOf)),
      ),
    )
    const alone: unknown[] = []
    for (const read of reads) alone.push(await read())
    assert.deepEqual(alone[0], { id: 1, team: 'red', salary: 0, seen: ['red/lead'] })
    assert.deepEqual(alone[4], { id: 1, team: 'red', seen: ['red/guest'] })
    assert.equal(alone.filter((answer) => answer === 404).length, 18)
    queries = 0
    assert.deepEqual(await Promise.all(reads.map((read) => read())), alone)
    assert.equal(queries, teams.length)
  },

  async 'a read by id sees every write that ended before it began'(harness) {
    const { app } = await harness.start({ notes: { schema: record({ rank: integer }) } })
    const notes = app.resource('notes')
    await notes.create({ rank: 0 })
    let written = 0
    const write = async () => {
      for (let rank = 1; rank <= 20; rank++) {
        await notes.patch(1, { rank })
        written = rank
      }
    }
    const read = async () => {
      for (let turn = 0; turn < 40; turn++) {
        const least = written
        assert.ok(Number((await notes.get(1)).rank) >= least, `a read missed write ${least}`)
      }
    }
    await Promise.all([write(), read(), read(), read()])
  },
}

export const sharingTransactionCases: Cases = {
  async 'a read by id shares no query across a transaction'(harness) {
    const { app } = await harness.start({ notes: { schema: record({ title: text }) } })
    const notes = app.resource('notes')
    await notes.create({ title: 'old' })
    const outside: Promise<unknown>[] = []
    const undone = notes.transaction(async (transaction) => {
      await notes.patch(1, { title: 'uncommitted' }, { transaction })
      // Not awaited here, since a database with one connection answers only after the rollback.
      outside.push(notes.get(1))
      const inside = notes.get(1, { transaction })
      outside.push(notes.get(1))
      assert.equal((await inside).title, 'uncommitted')
      throw new Error('undo')
    })
    await assert.rejects(undone, /undo/)
    const old = { id: 1, title: 'old' }
    assert.deepEqual(await Promise.all(outside), [old, old])
  },
}
