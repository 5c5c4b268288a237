import { existsSync, readdirSync, readFileSync } from 'node:fs'
import { findService } from '@portcullis/testing'
import t from 'tap'
import { emptyDatabase } from '../support.ts'
import { databases } from './dumps.ts'
import { keyed, openShop } from './shop-service.ts'

const fixtures = new URL('./fixtures/', import.meta.url)
const sets = readdirSync(fixtures).filter((set) => existsSync(new URL(`${set}/shop`, fixtures)))
t.ok(sets.includes('1.1'))

for (const set of sets) {
  const read = (name) => readFileSync(new URL(`${set}/shop/${name}`, fixtures), 'utf8')

  for (const [kind, { file, restore }] of Object.entries(databases)) {
    const { skip } = kind === 'sqlite' ? { skip: false } : await findService(kind)
    t.test(`${set}: keys, deleted records, words and cursors on ${kind}`, { skip }, async (t) => {
      const { created, pages } = JSON.parse(read('expected.json'))[kind]
      const url = await emptyDatabase(t, kind)
      await restore(url, read(file))
      const call = await openShop(t, url)
      const ids = async (query) =>
        (await call('GET', `/goods?${query}`)).body.data.map(({ id }) => id)

      for (const [path, data] of Object.entries(pages)) {
        t.equal(data.length, 1)
        t.hasStrict((await call('GET', path)).body.data, data, path)
      }
      t.hasStrict(await call('POST', '/goods', ...keyed), {
        status: 201,
        headers: { 'idempotent-replayed': 'true' },
        body: created,
      })
      t.same(
        [
          await ids('search=creme'),
          await ids('search=lodz'),
          await ids('search=creme&deleted=only'),
        ],
        [[1], [2], [3]],
      )
      const again = (code) => call('POST', '/goods', { code, title: 'New crème', price: '2.00' })
      t.same([(await again('b')).status, (await again('c')).status], [409, 201])
      t.equal((await ids('search=creme')).length, 2)
      t.equal((await call('POST', '/goods/3/restore')).status, 409)
      t.equal((await call('DELETE', '/goods/2')).status, 409)
    })
  }
}
