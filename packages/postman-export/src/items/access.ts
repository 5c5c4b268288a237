import type { Auth, PostmanFolder, PostmanItem } from '../format.js'
import { needsOf, type Step } from '../plan/steps.js'
import { isRead } from '../routes/describe.js'
import { fieldsOf } from '../schemas/schema.js'
import { assertStatus } from '../scripts/assertions.js'
import { bodyEdits } from '../scripts/body-edits.js'
import { needRow, needVariables, withSkip } from '../scripts/guards.js'
import { events, script } from '../scripts/source.js'
import { buildBody } from './body.js'
import { type Context, declareCaller } from './context.js'
import { buildItem, buildRequest } from './item.js'
import { withoutDisabled } from './responses.js'

const description =
  'Requests that the server must refuse. A write that could touch existing rows is sent with a ' +
  'content type that Fastify rejects before any handler, so it changes nothing even if its guard ' +
  'is missing.'

// A method that the app added may take no body, and then nothing would stop its probe.
const readBody = ['POST', 'PUT', 'PATCH', 'DELETE']

export function accessFolder(context: Context): PostmanFolder | undefined {
  const guarded = context.steps.filter(
    ({ route }) =>
      route.guarded &&
      route.config.access !== false &&
      (isRead(route) || readBody.includes(route.method)),
  )
  const anonymous = guarded
    .filter(({ route, kind }) => kind !== 'login' && route.rule?.anonymous.outcome !== 'allowed')
    .map((step) =>
      probe(step, step.route.rule?.anonymous.status ?? 401, { type: 'noauth' }, context),
    )
  const folders = [
    { name: 'Without credentials', item: anonymous },
    ...Object.keys(context.settings.accounts).map((role) => roleFolder(role, guarded, context)),
  ].filter(({ item }) => item.length > 0)
  return folders.length > 0 ? { name: 'Access', description, item: folders } : undefined
}

function roleFolder(role: string, guarded: Step[], main: Context): PostmanFolder {
  const name = `As ${role}`
  const refused = guarded.filter(({ route }) => route.rule?.roles[role]?.outcome === 'refused')
  // Log-ins are often rationed, so a role with nothing to test makes none.
  if (refused.length === 0) return { name, item: [] }
  const caller = declareCaller(main, role, main.settings.accounts[role])
  const context = { ...main, caller }
  const signedIn = needVariables([caller.accessToken])
  const session = (kind: Step['kind'], precondition: string[]) =>
    context.steps
      .filter((step) => step.kind === kind && !refused.includes(step))
      .map((step) => {
        const item = buildItem(step, context, precondition)
        const request = { ...item.request, auth: item.request.auth ?? caller.auth }
        return { ...item, name: `${item.name} as ${role}`, request, response: [] }
      })
  const probes = refused.map((step) =>
    probe(step, step.route.rule?.roles[role]?.status ?? 403, caller.auth, context, signedIn),
  )
  const item = [
    ...session('login', needVariables([caller.secret])),
    ...probes,
    ...session('logout', signedIn),
  ]
  // A cookie from these log-ins must not replace the main account's.
  const protocolProfileBehavior = { disableCookies: true }
  return { name, item: item.map((entry) => ({ ...entry, protocolProfileBehavior })) }
}

function probe(
  original: Step,
  status: number,
  auth: Auth,
  context: Context,
  precondition: string[] = [],
): PostmanItem {
  const { route } = original
  // A gate with a matrix refuses before the body is read. Any other guard may wait for validation,
  // so it gets a valid request wherever one would be harmless.
  const early = route.rule !== undefined
  const defused = !isRead(route) && (early || original.held !== undefined || !isOwn(original))
  const step: Step = isRead(route) || defused ? withoutRows(original) : original
  const built = defused ? undefined : buildBody(step, context)
  const request = { ...withoutDisabled(buildRequest(step, context, built)), auth }
  if (defused) {
    const header = request.header.filter(({ key }) => key !== 'content-type')
    request.header = [...header, { key: 'content-type', value: 'access-probe' }]
    request.body = { mode: 'raw', raw: '{' }
  }
  const before = [
    ...precondition,
    ...needsOf(step).flatMap((resource) => needRow(resource, true)),
    ...bodyEdits({ ...step, subject: undefined, references: new Map() }, built, context),
  ]
  const undecided = script`
    if (pm.response.code === 415) {
      return pm.test.skip('no guard ran before the body was read, and a valid body could do harm');
    }`
  return {
    name: `${route.key} gives ${status}`,
    request,
    response: [],
    event: events(withSkip(before), [
      ...(defused && !early ? undecided : []),
      ...assertStatus([`${status}`]),
    ]),
    protocolProfileBehavior: { disableCookies: true },
  }
}

/** A create whose id the client gives could overwrite a row, were it sent with the example. */
function isOwn({ kind, subject, route }: Step): boolean {
  if (kind !== 'create' || !subject) return true
  return !fieldsOf(route.body?.schema).some(
    ({ name, required }) => required && subject.idFields.includes(name),
  )
}

function withoutRows(step: Step): Step {
  return { ...step, owners: new Map(), references: new Map() }
}
