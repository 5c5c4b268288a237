import type { Caller } from '../items/context.js'
import type { Resource } from '../plan/resources.js'
import type { Route } from '../routes/describe.js'
import { deletedVariable } from './guards.js'
import { script } from './source.js'

/** Scripts that keep a part of a reply for later requests. */

const reader = script`
  function replyBody() {
    try { return pm.response.json(); } catch (error) { return undefined; }
  }
  function inside(keys) {
    const body = replyBody() || {};
    return [body].concat((keys || Object.keys(body)).map((key) => body[key]));
  }
  function firstOf(holders, names) {
    const values = holders.flatMap((holder) => names.map((name) => holder && holder[name]));
    return values.find((value) => (typeof value === 'string' && value) || Number.isSafeInteger(value));
  }`

const envelopes = ['data', 'result', 'payload', 'item', 'record']

/** Without `wrappers`, it looks inside every field of the reply. */
function find(names: string[], route: Route, wrappers?: string[]): string[] {
  const path = route.config.replyField?.split('.')
  if (!path) return script`let found = firstOf(inside(${wrappers}), ${names});`
  return script`
    const holder = ${path.slice(0, -1)}.reduce((value, key) => value && value[key], replyBody());
    let found = firstOf([holder], ${path.slice(-1)});`
}

function keepId(route: Route, resource: Resource, wrappers: string[]): string[] {
  return [
    ...find(resource.idFields, route, wrappers),
    ...script`
      const location = (pm.response.headers.get('location') || '').split('/');
      if (found === undefined && location[location.length - 2] === ${resource.name}) {
        found = decodeURIComponent(location.pop().replace(/[?#].*/, '')) || undefined;
      }
      if (found !== undefined) pm.collectionVariables.set(${resource.variables[0]}, String(found));`,
    ...(resource.parameter
      ? script`pm.test('reply has the new id', () => pm.expect(found).to.not.equal(undefined));`
      : []),
  ]
}

// All parts come from one row, or none is kept: a mixed key could be that of a stranger's row.
const keyReader = script`
  function keyIn(rows, fields) {
    const isPart = (value) => value !== '' && ['string', 'number', 'boolean'].includes(typeof value);
    return rows.map((row) => fields.map((field) => row && row[field])).find((key) => key.every(isPart));
  }`

function keepKey(route: Route, { name, idFields, variables }: Resource, wrappers: string[]) {
  const path = route.config.replyField?.split('.')
  const fields = path && idFields.length === 1 ? path.splice(-1) : idFields
  return [
    ...keyReader,
    ...(path
      ? script`let key = keyIn([${path}.reduce((value, name) => value && value[name], replyBody())], ${fields});`
      : script`let key = keyIn(inside(${wrappers}), ${fields});`),
    ...script`
      const location = (pm.response.headers.get('location') || '').replace(/[?#].*/, '').split('/');
      const [collection, ...parts] = location.slice(${-1 - fields.length}).map(decodeURIComponent);
      if (!key && collection === ${name} && parts.filter(Boolean).length === ${fields.length}) key = parts;
      if (key) ${variables}.forEach((name, at) => pm.collectionVariables.set(name, String(key[at])));
      pm.test('reply has the new id', () => pm.expect(key).to.not.equal(undefined));`,
  ]
}

export function captureId(route: Route, resource: Resource): string[] {
  // Where 201 is declared, a 200 may mean that the row was there before.
  const created = '201' in route.responses ? [201] : [200, 201, 202, 204]
  // Only in what is known to wrap the row: the id of a related row must never pass for the new one.
  const singular = resource.name.replace(/ies$/, 'y').replace(/s$/, '')
  const wrappers = [...envelopes, singular]
  return [
    ...script`if (${created}.includes(pm.response.code)) {`,
    ...(resource.key ? keepKey : keepId)(route, resource, wrappers).map((line) => `  ${line}`),
    '}',
    ...reader,
  ]
}

export function captureListedId(variable: string, names: string[]): string[] {
  return [
    ...script`
      const listed = firstOf(inside().filter(Array.isArray).map((rows) => rows[0]), ${names});
      if (listed !== undefined) pm.collectionVariables.set(${variable}, encodeURIComponent(listed));`,
    ...reader,
  ]
}

export function captureListedKey(variables: string[], fields: string[]): string[] {
  return [
    ...script`
      const listed = keyIn(inside().filter(Array.isArray).flat(), ${fields});
      if (listed) ${variables}.forEach((name, at) => pm.collectionVariables.set(name, encodeURIComponent(listed[at])));`,
    ...keyReader,
    ...reader,
  ]
}

export function releaseId({ variables }: Resource): string[] {
  return variables.flatMap(
    (variable) => script`
      if (pm.response.code < 300) {
        pm.collectionVariables.set(${deletedVariable(variable)}, pm.collectionVariables.get(${variable}));
        pm.collectionVariables.set(${variable}, '');
      }`,
  )
}

export function captureTokens(route: Route, caller: Caller): string[] {
  return [
    ...find(['accessToken', 'access_token', 'token', 'jwt'], route),
    ...script`
      const renewal = firstOf(inside(), ['refreshToken', 'refresh_token']);
      if (found) pm.environment.set(${caller.accessToken}, found);
      if (renewal) pm.environment.set(${caller.refreshToken}, renewal);
      pm.test('reply has a token', () => pm.expect(Boolean(found)).to.equal(true));`,
    ...reader,
  ]
}

export function forgetTokens({ accessToken, refreshToken }: Caller): string[] {
  return script`
    for (const name of ${[accessToken, refreshToken]}) {
      if (pm.environment.get(name)) pm.environment.set(name, '');
    }`
}
