import { memoryStore } from '@portcullis/crud-resource'
import { conformanceCases } from '@portcullis/crud-resource/conformance'
import t from 'tap'

const store = memoryStore()
for (const { name, run } of conformanceCases({
  store: () => store,
  shared: false,
  exactNumbers: true,
  anyKey: true,
  businessWrites: true,
  relations: true,
  aggregates: true,
})) {
  t.test(name, (t) => t.resolves(run()))
}

t.test('the suite fails a store that ignores the sort', async (t) => {
  const unsorted = {
    ...store,
    async open(model, context) {
      const opened = await store.open(model, context)
      return { ...opened, find: (query, call) => opened.find({ ...query, sort: [] }, call) }
    },
  }
  const cases = conformanceCases({ store: () => unsorted, shared: false })
  const random = cases.find(({ name }) => name.startsWith('random'))
  await t.rejects(random.run(), { code: 'ERR_ASSERTION' })
})
