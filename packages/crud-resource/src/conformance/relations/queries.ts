import assert from 'node:assert/strict'
import type { FastifyRequest } from 'fastify'
import type { Row } from '../../model/json.js'
import type { ResourceOptions } from '../../plugin/options.js'
import { type Cases, integer, nullable, object, record, text, userOf, where } from '../harness.js'

const isAdmin = (request: FastifyRequest) => userOf(request) === 'admin'

function library(authors: Partial<ResourceOptions> = {}, books: Partial<ResourceOptions> = {}) {
  return {
    authors: {
      schema: record({ name: text, owner: text, fee: integer, city: text }),
      rows: (request: FastifyRequest) => (isAdmin(request) ? {} : { owner: userOf(request) }),
      fields: { fee: { read: isAdmin } },
      relations: { books: { resource: 'books', foreignField: 'authorId' } },
      relationQueries: true,
      ...authors,
    },
    books: {
      schema: record({ title: text, authorId: nullable(integer) }),
      relations: { author: { resource: 'authors', field: 'authorId' } },
      relationQueries: true,
      routes: { patchMany: true, deleteMany: true },
      ...books,
    },
  }
}

const shelf = [1, 2, 3, null, 3].map((authorId, at) => ({
  id: at + 1,
  title: `b${at + 1}`,
  authorId,
}))
const writers = [
  { id: 1, name: 'm', owner: 'ann', fee: 1, city: 'x' },
  { id: 2, name: 'c', owner: 'ann', fee: 2, city: 'y' },
]

export const relationCases: Cases = {
  async 'a hidden record changes no answer, count or order'(harness) {
    const api = (await harness.start(library())).as('ann')
    await api.app.resource('books').seed(shelf)
    await api.app.resource('authors').seed(writers)
    const questions = [
      ...[
        'author.name=a',
        'author.name[ne]=a',
        'author.name[null]=true',
        'author.id=3',
        'author.books.id=5',
      ],
      ...['sort=author.name', 'sort=-author.name', 'include=author.books'],
      ...[where({ author: { some: {} } }), where({ author: { none: { name: 'a' } } })],
    ]
    const ask = (user: string) =>
      Promise.all(
        questions.map((query) =>
          api.as(user).expect(200, `GET /books?${query}&limit=2&total=true`),
        ),
      )
    const [before, adminBefore] = [await ask('ann'), await ask('admin')]
    await api.app.resource('authors').seed([{ id: 3, name: 'a', owner: 'bob', fee: 3, city: 'z' }])
    assert.deepEqual(await ask('ann'), before)
    const adminAfter = await ask('admin')
    const changed = questions.filter(
      (_, at) => JSON.stringify(adminAfter[at]) !== JSON.stringify(adminBefore[at]),
    )
    assert.ok(changed.length >= 8, `only ${changed} tell of the record to one who sees it`)
  },

  async "the related resource's field rules, allow-lists and hooks hold at every level"(harness) {
    const onlyEarly = ({ query }: { query: Row }) =>
      Object.assign(query, { where: [query.where ?? [], { id: { lt: 2 } }].flat() })
    const lists = { filterable: ['id', 'name', 'fee'], sortable: ['name', 'fee'] }
    const api = (
      await harness.start(library({ ...lists, hooks: { before: { find: onlyEarly as never } } }))
    ).as('ann')
    await api.app.resource('books').seed(shelf)
    await api.app.resource('authors').seed(writers)
    for (const query of [
      'author.fee=1',
      'sort=author.fee',
      'author.books.author.fee[gt]=0',
      where({ author: { some: { fee: 1 } } }),
    ]) {
      await api.expect(403, `GET /books?${query}`, undefined, 'fee may not be read')
      await api.as('admin').expect(200, `GET /books?${query}`)
    }
    await api.expect(
      400,
      'GET /books?author.city=x',
      undefined,
      'author.city cannot be filtered by',
    )
    await api.expect(
      400,
      'GET /books?sort=author.city',
      undefined,
      'author.city cannot be sorted by',
    )
    const [first] = await api.list('/books?include=author.books.author&limit=1')
    assert.doesNotMatch(JSON.stringify(first), /fee/)
    assert.equal(JSON.stringify(first).split('"city"').length, 3)
    assert.deepEqual(await api.column('/books?author.name[in]=m,c'), [1])
  },

  async 'what an after hook may redact cannot be filtered or sorted by'(harness) {
    const find = ({ result }: { result: { data: Row[] } }) =>
      result.data.map((row) => Object.assign(row, { name: '?' }))
    const api = (await harness.start(library({ hooks: { after: { find } } }))).as('ann')
    await api.app.resource('books').seed(shelf)
    await api.app.resource('authors').seed(writers)
    await api.expect(400, 'GET /books?author.name=m', undefined, 'author can only be included')
    await api.expect(400, 'GET /books?sort=author.name', undefined, 'author can only be included')
    assert.doesNotMatch(
      JSON.stringify(await api.list('/books?include=author.books.author')),
      /"[mc]"/,
    )
    assert.equal(await api.app.resource('books').count({ where: { 'author.name': 'm' } }), 1)
  },

  async 'depth, relations and included records have limits, also in a cycle'(harness) {
    let queries = 0
    const onQuery = () => queries++
    const limits = { relations: 3, includedRows: 300 }
    const api = (await harness.start(library({ onQuery }, { limits, onQuery }))).as('ann')
    await api.app.resource('authors').seed(writers)
    await api.app
      .resource('books')
      .seed(Array.from({ length: 30 }, (_, at) => ({ id: at + 1, title: 'b', authorId: 1 })))
    for (const query of ['include=author.books.author.books', 'author.books.author.books.id=1']) {
      await api.expect(400, `GET /books?${query}`, undefined, 'more than 3 relations')
    }
    await api.expect(400, 'GET /books?include=author.books&limit=10', undefined, 'over 300 records')
    await api.expect(400, 'GET /books?sort=author.books.title', undefined, 'several records')
    await api.expect(400, 'GET /books?sort=author', undefined, 'is a relation')
    await api.expect(400, 'GET /books?author=1', undefined, 'is a relation')
    await api.expect(400, 'GET /books?author.nope=1', undefined, 'author.nope is not a known field')
    await api.expect(
      400,
      'GET /books?include=author.nope',
      undefined,
      'author.nope is not a known relation',
    )
    for (const limit of [1, 4]) {
      queries = 0
      await api.expect(200, `GET /books?include=author.books.author&limit=${limit}`)
      assert.equal(queries, 4)
    }
  },

  async 'without relationQueries, relations are only included, one level deep'(harness) {
    const api = (await harness.start(library({}, { relationQueries: false }))).as('ann')
    await api.expect(400, 'GET /books?include=author.books', undefined, 'not a known relation')
    await api.expect(400, 'GET /books?author.name=m', undefined, 'not a known field')
    await api.expect(400, 'GET /books?sort=author.name', undefined, 'not a known field')
  },

  async 'a write by query may filter through a relation, within its scope'(harness) {
    const api = (await harness.start(library())).as('ann')
    await api.app.resource('books').seed(shelf)
    await api.app.resource('authors').seed([...writers, { id: 3, name: 'm', owner: 'bob' }])
    assert.deepEqual(await api.expect(200, 'PATCH /books?author.name=m', { title: 'new' }), {
      count: 1,
    })
    assert.deepEqual(await api.expect(200, 'DELETE /books?author.name[in]=m,c&title[ne]=new'), {
      count: 1,
    })
    assert.deepEqual(await api.column('/books', 'title'), ['new', 'b3', 'b4', 'b5'])
  },

  async 'a relation may have a composite key, and keys of two widths'(harness) {
    if (!harness.options.anyKey || !harness.options.exactNumbers) return
    const long = { type: 'string', format: 'int64' }
    const api = await harness.start({
      slots: {
        schema: object({ room: text, hour: long, note: text }, ['room', 'hour']),
        id: ['room', 'hour'],
      },
      talks: {
        schema: record({ room: nullable(text), hour: nullable(integer) }),
        relations: { slot: { resource: 'slots', field: ['room', 'hour'] } },
        relationQueries: true,
      },
    })
    const slots = [
      ['a', '9', 'z'],
      ['a', '10', 'y'],
      ['b', '9', 'x'],
    ].map(([room, hour, note]) => ({ room, hour, note }))
    await api.app.resource('slots').seed(slots)
    const talks = [
      ['a', 9],
      ['b', 10],
      ['b', 9],
      ['a', 10],
      [null, 9],
    ].map(([room, hour], at) => ({ id: at + 1, room, hour }))
    await api.app.resource('talks').seed(talks)
    assert.deepEqual(await api.column('/talks?slot.note[gte]=y'), [1, 4])
    assert.deepEqual(await api.column('/talks?slot.note[null]=true'), [2, 5])
    assert.deepEqual(
      (await api.walk('/talks?sort=slot.note&limit=1')).map(({ id }) => id),
      [2, 5, 3, 4, 1],
    )
    assert.deepEqual(
      (await api.walk('/talks?sort=-slot.hour&limit=1')).map(({ id }) => id),
      [4, 3, 1, 5, 2],
    )
  },

  async 'a resource under its parent has only its children, and a hidden parent is a 404'(harness) {
    const under = {
      name: 'books',
      prefix: '/authors/:authorId/books',
      parent: { resource: 'authors', field: 'authorId' },
    }
    const api = (
      await harness.start({
        ...library({}, under),
        reviews: {
          schema: record({ bookId: integer }),
          relations: { book: { resource: 'books', field: 'bookId' } },
        },
      })
    ).as('ann')
    await api.app.resource('authors').seed([...writers, { id: 3, name: 'a', owner: 'bob' }])
    await api.app.resource('books').seed(shelf)
    assert.deepEqual(await api.column('/authors/1/books'), [1])
    await api.expect(404, 'GET /authors/1/books/2')
    await api.expect(404, 'DELETE /authors/1/books/2')
    await api.expect(400, 'GET /authors/abc/books', undefined, 'authorId')
    for (const id of [3, 99]) {
      for (const line of ['GET ', 'GET /count', 'GET /3', 'POST ', 'PATCH /3', 'DELETE /3']) {
        const [method, rest] = line.split(' ')
        await api.expect(
          404,
          `${method} /authors/${id}/books${rest}`,
          /^P/.test(line) ? { title: 't' } : undefined,
          'authors',
        )
      }
    }
    const made = await api.send('POST /authors/2/books', { title: 'new', authorId: 3 })
    assert.deepEqual([made.body.authorId, made.headers.location], [2, '/authors/2/books/6'])
    await api.send('PATCH /authors/2/books/6', { authorId: 3 })
    assert.deepEqual(await api.column('/authors/2/books'), [2, 6])

    await api.app.resource('reviews').seed([
      { id: 1, bookId: 1 },
      { id: 2, bookId: 3 },
    ])
    assert.deepEqual(await api.column('/reviews?include=book', 'book'), [shelf[0], null])
  },
}
