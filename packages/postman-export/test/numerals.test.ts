import t from 'tap'
import { exported, requestNamed } from './support.ts'

t.test('numbers that travel as text are sampled within their rules', async (t) => {
  const decimal = (rules) => ({ type: 'string', format: 'decimal', ...rules })
  const int64 = (rules) => ({ type: 'string', format: 'int64', ...rules })
  const cases = [
    [int64({}), '1'],
    [int64({ minimum: 10, multipleOf: 7 }), '14'],
    [int64({ exclusiveMinimum: 2 ** 53 }), '9007199254740993'],
    [int64({ maximum: -2.5 }), '-3'],
    [int64({ multipleOf: 1.5 }), '3'],
    [decimal({}), '1'],
    [decimal({ 'x-precision': 10, 'x-scale': 2 }), '1.00'],
    [decimal({ 'x-precision': 2, 'x-scale': 2 }), '0.10'],
    [decimal({ 'x-precision': 3, minimum: 1.5 }), '2'],
    [decimal({ minimum: 0.25, maximum: 0.35, multipleOf: 0.1 }), '0.3'],
    [decimal({ exclusiveMinimum: 0.1, exclusiveMaximum: 0.2 }), '0.11'],
    [decimal({ exclusiveMinimum: 0, maximum: 1e-7 }), '0.0000001'],
    [decimal({ minimum: -0.75, maximum: -0.25, 'x-scale': 2 }), '-0.30'],
    [decimal({ minimum: 1e21 }), '1000000000000000000000'],
    [decimal({ minimum: 0, maximum: 0 }), '0'],
    [decimal({ examples: ['19.90'] }), '19.90'],
    [decimal({ pattern: '^7\\.5$' }), '7.5'],
  ]
  const properties = Object.fromEntries(cases.map(([schema], at) => [`field${at}`, schema]))
  const app = await exported((app) =>
    app.post('/prices', { schema: { body: { type: 'object', properties } } }, () => ({})),
  )
  t.teardown(() => app.close())
  t.strictSame(
    Object.values(JSON.parse(requestNamed(app, 'POST /prices').request.body.raw)),
    cases.map(([, expected]) => expected),
  )
})
