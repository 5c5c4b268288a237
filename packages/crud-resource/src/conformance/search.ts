import assert from 'node:assert/strict'
import type { FastifyRequest } from 'fastify'
import type { Row } from '../model/json.js'
import {
  type Cases,
  type Client,
  integer,
  listOf,
  nullable,
  object,
  record,
  tally,
  text,
  times,
  userOf,
} from './harness.js'
import { randomness } from './random.js'

const schema = record({
  name: nullable(text),
  notes: nullable(text),
  tags: listOf(text),
  rank: integer,
})
const search = ['name', 'notes', 'tags']
const found = (api: Client, words: string) =>
  api.column(`/places?search=${encodeURIComponent(words)}&limit=100`)

/** Spellings of one word stand together. */
const vocabulary = [
  ['São', 'sao', 'SÃO', 'Sa\u0303o'],
  ['Paulo', 'paulo'],
  ['paul'],
  ['the', 'The'],
  ['a', 'Á', 'à'],
  ['of'],
  ['run'],
  ['running'],
  ['Łódź', 'lodz'],
  ['Straße', 'STRASSE'],
  ['Москва', 'москва'],
  ['ΟΔΌΣ', 'οδος'],
  ['İzmir', 'izmir'],
  ['東京'],
  ['がき'],
  ['かき'],
  ['42'],
  ['042'],
  ['x'.repeat(60)],
  [`${'x'.repeat(60)}y`],
  ['null'],
  ['NOT', 'not'],
]
const gaps = [' ', ', ', '-', '\n', ' "', "'", '%', '_', '* ', ' +(', '\\', ' & ', '😀']

export const searchCases: Cases = {
  async 'random searches find whole words, whatever their case and accents, as a naive model does'(
    harness,
  ) {
    const api = await harness.start({ places: { schema, search } })
    const { below, pick, some } = randomness(harness.options.seed ?? 1)
    const draw = (most: number) => some(most, () => pick(vocabulary))
    const spell = (words: string[][]) => words.map((forms) => pick(forms) + pick(gaps)).join('')
    const made = Array.from({ length: 60 }, (_, at) => {
      const [name, notes, tags] = [draw(3), draw(5), draw(2)]
      const row = {
        id: at + 1,
        name: spell(name),
        notes: spell(notes),
        tags: tags.map((forms) => pick(forms)),
        rank: below(3),
      }
      return { row, words: [...name, ...notes, ...tags] }
    })
    await api.app.resource('places').seed(made.map(({ row }) => row))
    for (let round = 0; round < 100; round++) {
      const asked = [pick(vocabulary), ...draw(1)]
      const rank = below(2)
      const expected = made.filter(
        ({ row, words }) => row.rank >= rank && asked.every((word) => words.includes(word)),
      )
      const query = `search=${encodeURIComponent(pick(gaps) + spell(asked))}&rank[gte]=${rank}`
      const walked = await api.walk(`/places?${query}&sort=-id&limit=7`)
      assert.deepEqual(walked, expected.map(({ row }) => row).reverse(), decodeURIComponent(query))
      if (round % 10 === 0)
        assert.equal((await api.expect(200, `GET /places/count?${query}`)).count, expected.length)
    }
    assert.deepEqual(
      [(await found(api, ' ')).length, await found(api, '%'), await found(api, '"*"')],
      [60, [], []],
    )
    await api.expect(
      400,
      `GET /places?search=${'abcdefghijk'.split('').join('+')}`,
      undefined,
      'at most 10 words',
    )
    await api.expect(
      400,
      `GET /places?search=${'a'.repeat(201)}`,
      undefined,
      'at most 200 characters',
    )
    await api.expect(400, 'GET /places?search=%00', undefined, 'search')
  },

  async 'the search index follows every kind of write, and none that is undone'(harness) {
    const routes = { patchMany: true, deleteMany: true }
    const api = await harness.start({
      areas: { schema: record({ name: text }), search: ['name'], softDelete: true },
      places: {
        schema: object({ code: text, name: text }, ['code']),
        ...{ id: 'code', search: ['name'], upsert: true, routes },
      },
    })
    const codes = (words: string) => api.column(`/places?search=${words}`, 'code')
    await api.expect(
      201,
      'POST /places',
      ['a', 'b', 'c'].map((code) => ({ code, name: `old ${code}` })),
    )
    await api.expect(200, 'PATCH /places/a', { name: 'patched a' })
    await api.expect(200, 'PUT /places/b', { name: 'replaced' })
    await api.expect(201, 'POST /places?onConflict=code', [
      { code: 'c', name: 'merged' },
      { code: 'd', name: 'merged' },
    ])
    assert.deepEqual(await Promise.all(['old', 'patched+a', 'replaced', 'merged'].map(codes)), [
      [],
      ['a'],
      ['b'],
      ['c', 'd'],
    ])
    await api.expect(200, 'PATCH /places?code[in]=a,b', { name: 'bulk' })
    await api.expect(200, 'DELETE /places?code[in]=b,c')
    await api.expect(204, 'DELETE /places/d')
    await api.expect(
      201,
      'POST /places',
      ['b', 'd'].map((code) => ({ code, name: 'again' })),
    )
    await api.expect(409, 'POST /places', [
      { code: 'e', name: 'undone' },
      { code: 'a', name: 'undone' },
    ])
    await api.expect(201, 'POST /places', { code: 'e' })
    assert.deepEqual(await Promise.all(['bulk', 'merged', 'again', 'undone'].map(codes)), [
      ['a'],
      [],
      ['b', 'd'],
      [],
    ])

    await api.expect(201, 'POST /areas', { name: 'north' })
    await api.expect(204, 'DELETE /areas/1')
    assert.deepEqual(
      [
        await api.column('/areas?search=north'),
        await api.column('/areas?search=north&deleted=only'),
      ],
      [[], [1]],
    )
    await api.expect(200, 'POST /areas/1/restore', {})
    assert.deepEqual(await api.column('/areas?search=north'), [1])
  },

  async 'concurrent writes leave each record with its own words'(harness) {
    const apps = await harness.startTwo({ places: { schema, search } })
    const send = (at: number, line: string, name: string) =>
      (apps[at % 2] as Client).send(line, { name })
    assert.deepEqual(tally(await times(12, (at) => send(at, 'POST /places', `new n${at}`))), {
      201: 12,
    })
    const [id] = await found(apps[0], 'n0')
    assert.deepEqual(tally(await times(8, (at) => send(at, `PATCH /places/${id}`, `w${at}`))), {
      200: 8,
    })
    const { name } = await apps[0].expect(200, `GET /places/${id}`)
    for (let at = 0; at < 8; at++)
      assert.deepEqual(await found(apps[0], `w${at}`), name === `w${at}` ? [id] : [])
    assert.equal((await found(apps[1], 'new')).length, 11)
  },

  async 'a search keeps to the row scope and to the fields that may be read'(harness) {
    const isAdmin = (request: FastifyRequest) => userOf(request) === 'admin'
    const fields = { notes: { read: isAdmin } }
    const api = await harness.start({
      places: { schema, search, fields, rows: () => ({ rank: 1 }) },
      files: { schema, search: ['notes'], fields },
    })
    await api.app
      .resource('places')
      .seed([1, 2].map((id) => ({ id, rank: id, name: 'open', notes: 'secret' })))
    assert.deepEqual(
      [
        await found(api, 'open'),
        await found(api, 'secret'),
        await found(api.as('admin'), 'open secret'),
      ],
      [[1], [], [1]],
    )
    await api.expect(403, 'GET /files?search=secret', undefined, 'search')
  },

  async 'records from before the search are indexed, and those from outside by reindex'(harness) {
    if (harness.options.shared === false) return
    const outside = (await harness.start({ places: { schema } })).app.resource('places')
    const rows: Row[] = Array.from({ length: 2500 }, (_, at) => ({
      id: at + 1,
      name: `n${at + 1}`,
      notes: 'old',
    }))
    await outside.seed(rows)
    const limits = { queryTime: '60s' }
    const [api] = await harness.startTwo({ places: { schema, search: ['name'], limits } })
    assert.deepEqual(
      [await found(api, 'n1'), await found(api, 'n2500'), await found(api, 'old')],
      [[1], [2500], []],
    )
    await outside.patch(1, { name: 'changed' })
    await api.app.resource('places').reindex()
    assert.deepEqual([await found(api, 'n1'), await found(api, 'changed')], [[], [1]])
    await harness.close()
    const wider = await harness.start({ places: { schema, search: ['notes', 'name'], limits } })
    assert.deepEqual(await wider.expect(200, 'GET /places/count?search=old'), { count: 2500 })
    assert.deepEqual(await found(wider, 'n2000'), [2000])
  },
}
