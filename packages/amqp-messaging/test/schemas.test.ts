import t from 'tap'
import Type from 'typebox'
import { z } from 'zod'
import { createBus, skip } from './helpers.js'

t.test('the refinements of TypeBox 1 and Zod run on a payload', { skip }, async (t) => {
  const isEven = (n) => n % 2 === 0
  const schemas = {
    typebox: Type.Object({ n: Type.Refine(Type.Integer(), isEven, () => 'must be even') }),
    zod: z.object({ n: z.int().refine(async (n) => isEven(n), 'must be even') }),
  }
  const bus = await createBus(t)
  const handlers = Object.entries(schemas).map(([type, schema]) => [
    type,
    [{ schema }, ({ n }) => n / 2],
  ])
  await bus.start('halves', Object.fromEntries(handlers))
  const { call } = (await bus.start('web')).messaging
  for (const type of Object.keys(schemas)) {
    t.equal(await call('halves', type, { n: 4 }), 2)
    await t.rejects(call('halves', type, { n: 3 }), { message: 'payload.n must be even' })
  }
})
