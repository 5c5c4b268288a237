// After a build: node --max-old-space-size=256 scripts/input-cost.js
// Prints the demo's CPU time for input near each limit, and for a tenth of that input.
import { buildApp, readSettings } from '../apps/demo/dist/app.js'

const variables = { DEMO_PASSWORD: 'cost', RATE_LIMIT_MAX: '1000000', LOG_LEVEL: 'silent' }
const app = buildApp(readSettings({ ...variables, DATABASE_URL: 'sqlite::memory:' }))
await app.ready()
const { accessToken } = await app.auth.startSession({ id: 'admin', roles: ['admin'] })
const city = { name: 'Ys', country: 'FR', population: 1, location: { lat: 0, lon: 0 } }
await app.resource('cities').create(city)

const times = (length, make) => Array.from({ length }, (_, index) => make(index))
const get = (query) => ({ url: `/api/cities?${query}` })
const post = (payload, url = '/api/cities') => ({ method: 'POST', url, payload })
const patch = (steps) => ({
  method: 'PATCH',
  url: '/api/cities/1',
  payload: JSON.stringify(steps),
  headers: { 'content-type': 'application/json-patch+json' },
})
const keys = (size) => Object.fromEntries(times(size, (index) => [`k${index}`, 1]))
const anyOf = (size) => encodeURIComponent(JSON.stringify({ or: times(size, (id) => ({ id })) }))

// What grows, its larger size, the status that it must get, and the request.
const shapes = [
  ['Values in a list', 200, 200, (size) => get(`id[in]=${times(size, (id) => id)}`)],
  ['Conditions in `where`', 40, 200, (size) => get(`where=${anyOf(size)}`)],
  ['Characters searched for', 200, 200, (size) => get(`name[contains]=${'%C3%A9'.repeat(size)}`)],
  ['Characters in a cursor', 15_000, 400, (size) => get(`cursor=1.${'A'.repeat(size)}.AAAAAAAA`)],
  [
    'Steps in a JSON Patch',
    100,
    200,
    (size) => patch(times(size, (value) => ({ op: 'replace', path: '/population', value }))),
  ],
  ['Characters in a text', 1_000_000, 400, (size) => post({ ...city, name: 'x'.repeat(size) })],
  [
    'Items in an array',
    400_000,
    400,
    (size) => post({ title: 'x', tags: times(size, () => 1) }, '/api/trips'),
  ],
  ['Unknown keys in a body', 80_000, 400, (size) => post({ ...city, ...keys(size) })],
  ['Records in a POST', 100, 201, (size) => post(times(size, () => city))],
]

/** The median of five rounds, in milliseconds for each request. */
async function cost({ payload, headers, ...request }, status) {
  const sent = {
    ...request,
    payload: typeof payload === 'object' ? JSON.stringify(payload) : payload,
    headers: {
      authorization: `Bearer ${accessToken}`,
      'content-type': 'application/json',
      ...headers,
    },
  }
  const rounds = []
  for (let round = 0; round < 5; round++) {
    const before = process.cpuUsage()
    for (let call = 0; call < 20; call++) {
      const reply = await app.inject(sent)
      if (reply.statusCode !== status) throw new Error(`${sent.url} gave ${reply.body}`)
    }
    const { user, system } = process.cpuUsage(before)
    rounds.push((user + system) / 20_000)
  }
  return rounds.sort((left, right) => left - right)[2]
}

console.log('| Input | Size | A tenth, ms | Whole, ms | Ratio |\n| --- | --: | --: | --: | --: |')
for (const [name, size, status, make] of shapes) {
  // The first pass only warms up.
  await cost(make(size), status)
  const [small, large] = [await cost(make(size / 10), status), await cost(make(size), status)]
  const figures = [small.toFixed(2), large.toFixed(2), (large / small).toFixed(1)]
  console.log(`| ${[name, size.toLocaleString('en-US'), ...figures].join(' | ')} |`)
}
await app.close()
