import { findService } from '@portcullis/testing'
import { Ajv2020 } from 'ajv/dist/2020.js'
import addFormats from 'ajv-formats'
import fc from 'fast-check'
import t from 'tap'
import { caller, emptyDatabase, newCity, openDemo, signedIn } from './support.ts'

const runsPerOperation = 40

const awkward = fc.oneof(
  fc.constantFrom('', ' ', '\0', '\ud800', '$gt', '__proto__', '%', "'; --", 'x'.repeat(300)),
  fc.constantFrom(-1, 0, 1.5, 2 ** 31, 2 ** 53, 1e308, null, true, '0000-00-00', '9999-12-31'),
  fc.constantFrom({ $ne: null }, { toString: 1 }, [[]]),
  fc.jsonValue({ maxDepth: 2 }),
)

/** Values that mostly fit the schema, so that many requests reach the database. */
function valueFor(schema) {
  return fc.oneof({ weight: 15, arbitrary: fitting(schema) }, awkward)
}

function fitting(schema) {
  const { type, anyOf, examples = [], minimum, maximum, minLength, maxLength = 30 } = schema
  if (anyOf) return fc.oneof(...anyOf.map(fitting))
  if (schema.enum) return fc.constantFrom(...schema.enum)
  if (Array.isArray(type)) return fc.oneof(...type.map((one) => fitting({ ...schema, type: one })))
  const byType = {
    null: () => fc.constant(null),
    boolean: () => fc.boolean(),
    integer: () => fc.integer({ min: minimum ?? -(2 ** 40), max: maximum ?? 2 ** 40 }),
    number: () => fc.double({ min: minimum, max: maximum, noNaN: true, noDefaultInfinity: true }),
    array: () => fc.array(valueFor(schema.items ?? {}), { maxLength: 3 }),
    object: () => {
      const fields = Object.entries(schema.properties ?? {}).filter(([, field]) => !field.readOnly)
      const model = Object.fromEntries(fields.map(([name, field]) => [name, valueFor(field)]))
      return fc.record(model, { requiredKeys: (schema.required ?? []).filter((key) => model[key]) })
    },
    string: () => {
      if (schema.format === 'uuid') return fc.uuid()
      if (schema.format === 'date-time') {
        return fc.date({ max: new Date('9999'), min: new Date('0001'), noInvalidDate: true })
      }
      if (schema.pattern) return fc.stringMatching(new RegExp(schema.pattern))
      const text = fc.string({ unit: 'binary', minLength, maxLength })
      return fc.oneof(text, fc.constantFrom('/name', '/tags/0', '/title', 'name', ...examples))
    },
  }
  return byType[type]?.() ?? awkward
}

const encode = (value) =>
  encodeURIComponent(
    (typeof value === 'string'
      ? value
      : JSON.stringify(value).replace(/^"|"$/g, '')
    ).toWellFormed(),
  )

function requestFor(path, { parameters = [], requestBody }, knownId) {
  const parametersIn = (place) => parameters.filter((parameter) => parameter.in === place)
  const pairs = parametersIn('query').map(({ name, schema }) =>
    valueFor(schema).map((value) => `${encode(name)}=${encode(value)}`),
  )
  const [idParameter] = parametersIn('path')
  const bodies = Object.entries(requestBody?.content ?? {}).map(([type, { schema }]) =>
    valueFor(schema).map((body) => ({ body, headers: { 'content-type': type } })),
  )
  return fc
    .record({
      id: fc.oneof(fc.constant(knownId), valueFor(idParameter?.schema ?? {})),
      query: pairs.length > 0 ? fc.array(fc.oneof(...pairs), { maxLength: 3 }) : fc.constant([]),
      content: bodies.length > 0 ? fc.oneof(...bodies) : fc.constant({}),
      username: fc.constantFrom('admin', 'admin', 'admin', 'alice', 'nobody'),
    })
    .map(({ id, query, content, username }) => {
      // These ids would name another route.
      const segment = encode(id).replace(/^\.{0,2}$/, 'none')
      return { url: `${path.replace(/{\w+}/, segment)}?${query.join('&')}`, username, ...content }
    })
}

for (const [seed, kind] of ['sqlite', 'mongo', 'postgres', 'mysql'].entries()) {
  const { skip } = kind === 'sqlite' ? { skip: false } : await findService(kind)

  t.test(`requests generated from the OpenAPI document, on ${kind}`, { skip }, async (t) => {
    const app = await openDemo(t, { DATABASE_URL: await emptyDatabase(t, kind) })
    const callers = {
      admin: await signedIn(app, 'admin'),
      alice: await signedIn(app, 'alice'),
      nobody: caller(app),
    }
    const add = async (path, record) => (await callers.admin('POST', path, record)).data
    const knownIds = {
      countries: (await add('/api/countries', { code: 'FR', name: 'France', continent: 'EU' }))
        .code,
      cities: (await add('/api/cities', newCity())).id,
      trips: (await add('/api/trips', { title: 'Rome' })).id,
    }
    const ajv = addFormats(new Ajv2020({ strict: false }))
    const { paths, components } = JSON.parse(
      (await callers.nobody('GET', '/docs/openapi.json')).text,
    )
    // With `fields`, a record lacks what was not asked for.
    const partial = JSON.parse(JSON.stringify(components), (key, value) =>
      key === 'required' && Array.isArray(value) ? [] : value,
    )
    const validators = new Map()
    function validatorOf(schema, isPartial) {
      const key = `${isPartial} ${JSON.stringify(schema)}`
      const whole = { ...schema, components: isPartial ? partial : components }
      if (!validators.has(key)) validators.set(key, ajv.compile(whole))
      return validators.get(key)
    }
    const last = ({ method, path }) => (path === '/auth/logout' ? 2 : +(method === 'delete'))
    const operations = Object.entries(paths)
      .flatMap(([path, methods]) =>
        Object.entries(methods).map(([method, operation]) => ({ path, method, operation })),
      )
      // A stream does not end.
      .filter(({ operation }) => !operation.responses[200]?.content?.['text/event-stream'])
      .sort((left, right) => last(left) - last(right))

    let successes = 0
    for (const { path, method, operation } of operations) {
      const knownId = knownIds[/countries|cities|trips/.exec(path)?.[0]] ?? 'none'
      const property = fc.asyncProperty(requestFor(path, operation, knownId), async (request) => {
        const { url, body, headers, username } = request
        const { status, text } = await callers[username](method.toUpperCase(), url, body, headers)
        if (status >= 500) throw new Error(`${status} ${text}`)
        if (status < 300) successes++
        const declared = operation.responses[status] ?? operation.responses[`${`${status}`[0]}XX`]
        if (!declared && /^\/(api|auth)/.test(path)) throw new Error(`${status} is not declared`)
        const schema = declared?.content?.['application/json']?.schema
        if (!schema || !text) return
        const validate = validatorOf(schema, /[?&]fields=/.test(url))
        if (validate(JSON.parse(text))) return
        throw new Error(`${ajv.errorsText(validate.errors)} in ${status} ${text}`)
      })
      // Each log-in costs a password hash.
      const numRuns = path === '/auth/login' ? 5 : runsPerOperation
      await t.resolves(fc.assert(property, { seed, numRuns }), `${method} ${path}`)
    }
    t.ok(successes > (operations.length * runsPerOperation) / 5, `${successes} were accepted`)
  })
}
