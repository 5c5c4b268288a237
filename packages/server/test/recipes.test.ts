import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { fileURLToPath, pathToFileURL } from 'node:url'
import { findService, scratchDatabase } from '@portcullis/testing'
import t from 'tap'
import ts from 'typescript'

// Inside this package, where the page's imports resolve. scripts/test checks their types.
const cache = fileURLToPath(new URL('../.cache', import.meta.url))
mkdirSync(cache, { recursive: true })
const folder = mkdtempSync(join(cache, 'recipes-'))
t.teardown(() => rmSync(folder, { recursive: true }))
const page = readFileSync(new URL('../../../docs/recipes.md', import.meta.url), 'utf8')
for (const [, name, code] of page.matchAll(/^```ts\n\/\/ (\w+)\.ts\n(.*?)^```$/gms)) {
  writeFileSync(
    join(folder, `${name}.js`),
    ts.transpile(code, { target: 'es2023', module: 'esnext' }),
  )
}
const { buildApp } = await import(pathToFileURL(join(folder, 'app.js')).href)

const password = 'open sesame'
const statuses = (replies) => replies.map(({ statusCode }) => statusCode).sort()

for (const kind of ['sqlite', 'postgres', 'mysql', 'mongo']) {
  t.test(kind, { skip: kind !== 'sqlite' && (await findService(kind)).skip }, async (t) => {
    const { url, drop } = await scratchDatabase(kind)
    t.teardown(drop)
    const app = await buildApp(url)
    t.teardown(() => app.close())
    const post = (url, body, headers) => app.inject({ method: 'POST', url, body, headers })

    const signUps = await Promise.all(
      ['Ada@example.com', 'ada@EXAMPLE.com'].map((email) =>
        post('/auth/signup', { email, password }),
      ),
    )
    t.same(statuses(signUps), [201, 409], 'an address is the same in any case')
    const { id } = signUps.find(({ statusCode }) => statusCode === 201).json().data
    const credentials = { username: 'ADA@example.com', password }
    const { accessToken } = (await post('/auth/login', credentials)).json().data
    const headers = { authorization: `Bearer ${accessToken}` }
    const get = (url) => app.inject({ url, headers })

    const foreign = await app.resource('projects').create({ orgId: 99, name: 'Theirs' })
    t.same((await get('/api/projects')).json().data, [], 'no membership, no rows')
    t.equal((await post('/api/projects', { orgId: 99, name: 'x' }, headers)).statusCode, 403)
    const memberships = app.resource('memberships')
    await memberships.createMany(
      Array.from({ length: 25 }, (_, at) => ({ userId: id, orgId: at + 1 })),
    )
    t.equal((await post('/api/projects', { orgId: 25, name: 'Ours' }, headers)).statusCode, 201)
    t.equal((await post('/api/projects', { orgId: 99, name: 'x' }, headers)).statusCode, 403)
    t.equal((await get(`/api/projects/${foreign.id}`)).statusCode, 404)
    t.same(
      (await get('/api/projects')).json().data.map(({ name }) => name),
      ['Ours'],
    )
    await memberships.deleteMany({ orgId: 25 })
    t.same((await get('/api/projects')).json().data, [], 'a membership ends at once')

    const products = app.resource('products')
    const order = { productId: (await products.create({ stock: 4 })).id, quantity: 1 }
    const once = { ...headers, 'idempotency-key': 'first' }
    const repeats = [await post('/api/orders', order, once), await post('/api/orders', order, once)]
    t.same(statuses(repeats), [201, 201])
    const racing = await Promise.all([1, 2, 3, 4, 5].map(() => post('/api/orders', order, headers)))
    t.same(statuses(racing), [201, 201, 201, 409, 409])
    t.equal((await products.get(order.productId)).stock, 0)
    t.equal(await app.resource('orders').count(), 4)

    const setCookie = (await post('/session', credentials)).headers['set-cookie']
    t.match(setCookie, /Max-Age=28800; Path=\/; HttpOnly; Secure; SameSite=Lax$/)
    const [cookie] = setCookie.split(';')
    const whoAmI = () => app.inject({ url: '/auth/me', headers: { cookie } })
    const logOut = (site) =>
      app.inject({ method: 'DELETE', url: '/session', headers: { cookie, 'sec-fetch-site': site } })
    t.equal((await logOut('same-site')).statusCode, 403)
    t.equal((await whoAmI()).json().data.id, id)
    t.match(await logOut('same-origin'), {
      statusCode: 204,
      headers: { 'set-cookie': /Max-Age=0/ },
    })
    t.equal((await whoAmI()).statusCode, 401)
  })
}
