import {
  AUTHENTICATE,
  AUTHORIZE,
  DENY,
  denyWith,
  matrixToMarkdown,
  paramIsCaller,
} from '@portcullis/rbac-bouncers'
import fc from 'fast-check'
import t from 'tap'
import { access, call, gated, ok } from './support.ts'

t.test('the matrix as JSON and as Markdown', async (t) => {
  const app = await gated()
  app.get('/users/:id(a|b)', access({ bouncers: [paramIsCaller()] }), ok)
  app.route({ method: ['PUT', 'POST'], url: '/a', handler: ok, ...access({ roles: ['editor'] }) })
  app.get('/a', access('public'), ok)
  app.get('/a', { constraints: { version: '2.0.0' }, ...access('public') }, ok)
  app.get('/a', { constraints: { version: '3.0.0' }, ...access('disabled') }, ok)
  app.register(async (scope) => void scope.access('authenticated').get('/', ok), { prefix: '/me' })
  await app.ready()

  const matrix = app.accessMatrix()
  t.strictSame(JSON.parse(JSON.stringify(matrix)), matrix)
  t.strictSame(matrix.routes[2], {
    method: 'POST',
    url: '/a',
    kind: 'guarded',
    policy: 'role editor',
    anonymous: { outcome: 'refused', status: 401, reason: 'not signed in' },
    roles: {
      traveller: { outcome: 'refused', status: 403, reason: 'lacks role editor' },
      editor: { outcome: 'allowed', reason: 'role editor' },
      admin: { outcome: 'refused', status: 403, reason: 'lacks role editor' },
    },
  })
  t.same(matrixToMarkdown(matrix).split('\n'), [
    '| Route | Policy | anonymous | traveller | editor | admin |',
    '| --- | --- | --- | --- | --- | --- |',
    '| `GET /a` | public | allowed | allowed | allowed | allowed |',
    '| `GET /a` | disabled (version 3.0.0) | 404 | 404 | 404 | 404 |',
    '| `POST /a` | role editor | 401 | 403 | allowed | 403 |',
    '| `PUT /a` | role editor | 401 | 403 | allowed | 403 |',
    '| `GET /me` | authenticated | 401 | allowed | allowed | allowed |',
    '| `GET /users/:id(a\\|b)` | bouncer paramIsCaller(id) | bouncer | bouncer | bouncer | bouncer |',
    '',
  ])
})

const names = ['r0', 'r1', 'r2', 'r3']
const permissions = ['a:x', 'a:y', 'a:x:deep', 'b:x']
const verdicts = { AUTHENTICATE, AUTHORIZE, DENY, teapot: denyWith(418), nothing: undefined }

const said = fc.record({
  says: fc.constantFrom(...Object.keys(verdicts), 'AUTHORIZE', 'AUTHORIZE', 'nothing'),
  waits: fc.boolean(),
})
const requirements = fc
  .record(
    {
      roles: fc.subarray(names, { minLength: 1 }),
      permission: fc.subarray(permissions, { minLength: 1, maxLength: 2 }),
      bouncers: fc.array(said, { minLength: 1, maxLength: 2 }),
    },
    { requiredKeys: [] },
  )
  .map((policy) => (Object.keys(policy).length === 0 ? 'authenticated' : policy))
const policy = fc.oneof(
  { weight: 12, arbitrary: requirements },
  { weight: 9, arbitrary: fc.constantFrom(undefined, undefined, undefined, 'authenticated') },
  { weight: 2, arbitrary: fc.constantFrom('public', 'public', 'unchecked', 'disabled') },
)
const scope = fc.record({ policy, screen: fc.oneof(fc.constant(), fc.constant(), said) })
const role = (index) =>
  fc.record({
    can: fc.subarray([...permissions, 'a:*', 'a:x:*', '*'], { maxLength: 2 }),
    inherits: fc.subarray(names.slice(0, index)),
  })
const worlds = fc.record({
  roles: fc.record(Object.fromEntries(names.map((name, index) => [name, role(index)]))),
  anonymousRole: fc.constantFrom(undefined, 'r0'),
  stopped: fc.constantFrom(undefined, undefined, 'a:x', 'b:*'),
  scopes: fc.array(scope, { maxLength: 2 }),
  policy,
  several: fc.subarray(names),
})

const covers = (grant, permission) =>
  grant.endsWith('*') ? permission.startsWith(grant.slice(0, -1)) : grant === permission

/** The decision table, read from top to bottom with nothing worked out in advance. */
function model(world, held) {
  const policies = [...world.scopes.map((each) => each.policy), world.policy].filter(Boolean)
  if (policies.includes('disabled')) return 404
  if (policies.at(-1) === 'unchecked') return 200

  const screens = world.scopes.flatMap((each) => each.screen ?? [])
  let known = held !== undefined
  for (const { says } of [...screens, ...policies.flatMap((each) => each.bouncers ?? [])]) {
    if (says === 'teapot') return 418
    if (says === 'DENY') return known ? 403 : 401
    known ||= says === 'AUTHENTICATE'
  }
  if (policies.at(-1) === 'public') return 200

  const lineage = (name) => [name, ...world.roles[name].inherits.flatMap(lineage)]
  const all = [...(held ?? []), world.anonymousRole].filter(Boolean).flatMap(lineage)
  const can = (permission) =>
    !(world.stopped && covers(world.stopped, permission)) &&
    all.some((name) => world.roles[name].can.some((grant) => covers(grant, permission)))
  const holds = policies.every(
    (each) =>
      (each.roles?.some((name) => all.includes(name)) ?? true) &&
      (each.permission ?? []).every(can),
  )
  if (!known) {
    const onlyGrants = policies.every((each) => each !== 'authenticated' && !each.bouncers)
    return policies.length > 0 && onlyGrants && holds ? 200 : 401
  }
  const lists = policies.map((each) => each.bouncers).filter(Boolean)
  const authorised = lists.every((list) => list.some(({ says }) => says === 'AUTHORIZE'))
  return holds && authorised && policies.length > 0 ? 200 : 403
}

function opensAGuardedScope(world) {
  const policies = [...world.scopes.map((each) => each.policy), world.policy].filter(Boolean)
  const opens = (each) => each === 'public' || each === 'unchecked'
  const guard = policies.findIndex((each) => !opens(each))
  return !policies.includes('disabled') && guard !== -1 && policies.slice(guard).some(opens)
}

async function build(world) {
  const bouncer = ({ says, waits }) => (waits ? async () => verdicts[says] : () => verdicts[says])
  const real = (each) => (each?.bouncers ? { ...each, bouncers: each.bouncers.map(bouncer) } : each)
  const roles = { ...world.roles, owner: { can: ['*'] } }
  const app = await gated({ roles, anonymousRole: world.anonymousRole, unguarded: 'deny' })
  function nest(instance, [first, ...rest]) {
    if (first === undefined) return void instance.get('/', access(real(world.policy)), ok)
    instance.register(async (inner) => {
      if (first.policy) inner.access(real(first.policy))
      if (first.screen) inner.bouncer(bouncer(first.screen))
      nest(inner, rest)
    })
  }
  nest(app, world.scopes)
  await app.ready()
  if (world.stopped) app.accessControl.stop(world.stopped)
  return app
}

t.test('random policies agree with a naive model and with the matrix', async (t) => {
  const seen = new Set()
  const agrees = async (world) => {
    if (opensAGuardedScope(world)) {
      return build(world).then(
        () => false,
        (error) => /inside a scope/.test(error.message),
      )
    }
    const app = await build(world)
    const [row] = app.accessMatrix().routes
    const hasBouncers = /"says"/.test(JSON.stringify(world))
    const callers = [
      [undefined, row.anonymous],
      ...names.map((name) => [[name], row.roles[name]]),
      [world.several, undefined],
    ]
    for (const [held, cell] of callers) {
      const { statusCode } = await call(app, '/', held && `u:${held}`)
      seen.add(statusCode).add(cell?.outcome)
      if (statusCode !== model(world, held)) return false
      if (cell?.outcome === 'allowed' && statusCode !== 200) return false
      if (cell?.outcome === 'refused' && statusCode === 200) return false
      if (cell && !hasBouncers && statusCode !== (cell.status ?? 200)) return false
      if (cell?.outcome === 'bouncer' && !hasBouncers) return false
    }
    return true
  }
  await fc.assert(fc.asyncProperty(worlds, agrees), { seed: 20_261, numRuns: 400 })
  for (const each of [200, 401, 403, 404, 418, 'allowed', 'refused', 'bouncer']) {
    t.ok(seen.has(each), `the runs reach ${each}`)
  }
})
