// Writes the fixtures of shop-service.ts: FIXTURES=<name> npx tap run apps/demo/test/compatibility/record-shop.ts
import t from 'tap'
import { emptyDatabase } from '../support.ts'
import { databases } from './dumps.ts'
import { saverFor } from './recording.ts'
import { keyed, openShop, walks } from './shop-service.ts'

const save = saverFor('shop/')

const expected = {}
for (const [kind, { file, dump }] of Object.entries(databases)) {
  await t.test(kind, async (t) => {
    const url = await emptyDatabase(t, kind)
    const call = await openShop(t, url)
    const { body: created } = await call('POST', '/goods', ...keyed)
    await call('POST', '/goods', [
      { code: 'b', title: 'Łódź doughnut', price: '19.90' },
      { code: 'c', title: 'Deleted crème', price: '1.00' },
    ])
    await call(
      'POST',
      '/lines',
      [1, 2].map((goodId) => ({ cart: 'one', goodId })),
    )
    t.equal((await call('DELETE', '/goods/3')).status, 204)
    const pages = {}
    for (const walk of walks) {
      const next = `${walk}&cursor=${(await call('GET', walk)).body.meta.nextCursor}`
      pages[next] = (await call('GET', next)).body.data
    }
    expected[kind] = { created, pages }
    save(file, await dump(url))
  })
}
save('expected.json', JSON.stringify(expected))
