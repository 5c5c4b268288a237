import { isRecord } from '@portcullis/common/values'
import type { BuiltBody } from '../items/body.js'
import type { Context } from '../items/context.js'
import { type Resource, type RowValue, rowValue } from '../plan/resources.js'
import type { Step } from '../plan/steps.js'
import { textFits } from '../schemas/scalars.js'
import { type Field, fieldsOf, typeOf } from '../schemas/schema.js'
import { type Fields, inertJson } from '../support.js'
import { script } from './source.js'

const oftenUnique = /^(title|name|slug|user_?name|login|handle|label|e?mail|sku)$/i
const idCandidates = 24

// Edits are made in the text, so a value that someone has changed by hand is sent as it stands.
const helpers = script`
  function swap(before, label, value) {
    const json = JSON.stringify(value).replace(/\{(?=\{)/g, '\\u007b');
    pm.request.body.update(pm.request.body.raw.split(label + before).join(label + json));
  }
  function letters(count) {
    return Array.from({ length: count }, () => String.fromCharCode(97 + Math.random() * 26)).join('');
  }`

/** Fills in secrets, the ids of the run's rows, and values that no other row has. */
export function bodyEdits(step: Step, built: BuiltBody | undefined, context: Context): string[] {
  if (!built) return []
  const isJson = built.body.options?.raw.language === 'json'
  const lines = [...built.filled].flatMap(([name, length]) => [
    ...(length === undefined
      ? []
      : script`if (!pm.variables.get(${name})) pm.variables.set(${name}, 'A1!' + letters(${length - 3}));`),
    ...(isJson
      ? script`swap(${`"{{${name}}}"`}, '', String(pm.variables.get(${name}) || ''));`
      : []),
  ])
  const { value } = built
  if (isJson && isRecord(value) && step.route.config.body === undefined) {
    const fields = fieldsOf(step.route.body?.schema).filter(({ name }) =>
      Object.hasOwn(value, name),
    )
    const { kind, subject } = step
    const ids = fields
      .filter(({ name }) => subject?.parameter && subject.idFields.includes(name))
      .slice(0, subject?.variables.length)
    for (const field of fields) {
      const isId = ids.includes(field)
      const row =
        isId && subject && kind !== 'create'
          ? rowValue(subject, subject.key ? subject.idFields.indexOf(field.name) : 0)
          : step.references.get(field.name)
      if (row) lines.push(...useRow(field, value, row))
      else if (!isId && (kind === 'create' || kind === 'update')) {
        lines.push(...makeUnique(field, value))
      }
    }
    if (ids[0] && subject && kind === 'create') {
      const open = ids.filter(({ name }) => !step.references.has(name))
      const choice = subject.key
        ? chooseKey(open, value, subject, context)
        : chooseId(ids[0], value, subject, context)
      lines.push(...choice)
    }
  }
  return lines.length > 0 ? [...lines, ...helpers] : []
}

const labelOf = ({ name }: Field) => `\n  ${inertJson(name)}: `

function useRow(field: Field, body: Fields, { resource, variable }: RowValue): string[] {
  const [before, label] = [inertJson(body[field.name]), labelOf(field)]
  if (resource.key && typeof body[field.name] === 'boolean') {
    return script`swap(${before}, ${label}, pm.collectionVariables.get(${variable}) === 'true');`
  }
  return typeof body[field.name] === 'number'
    ? script`swap(${before}, ${label}, Number(pm.collectionVariables.get(${variable})));`
    : script`swap(${before}, ${label}, pm.collectionVariables.get(${variable}));`
}

/** The text before and after six random letters, if the schema has room for them. */
function roomIn({ schema }: Field, value: unknown): [string, string] | undefined {
  if (typeof value !== 'string' || value.startsWith('{{') || schema.enum || 'const' in schema) {
    return undefined
  }
  if (schema.format !== undefined && schema.format !== 'email') return undefined
  const at = value.includes('@') ? value.indexOf('@') : value.length
  const [start, end] = [value.slice(0, at), value.slice(at)]
  const fitting = [`${start}-`, start].find((text) =>
    ['aaaaaa', 'zzzzzz'].every((letters) => textFits(text + letters + end, schema)),
  )
  return fitting === undefined ? undefined : [fitting, end]
}

function makeUnique(field: Field, body: Fields): string[] {
  const value = body[field.name]
  const room =
    (oftenUnique.test(field.name) || field.schema.format === 'email') && roomIn(field, value)
  if (!room) return []
  return script`swap(${inertJson(value)}, ${labelOf(field)}, ${room[0]} + letters(6) + ${room[1]});`
}

/** An id that the client gives must not be one that exists, so each candidate is looked up first. */
function chooseId(field: Field, body: Fields, resource: Resource, context: Context): string[] {
  const value = body[field.name]
  const [before, label] = [inertJson(value), labelOf(field)]
  if (field.schema.format === 'uuid' && typeOf(field.schema) === 'string') {
    return script`swap(${before}, ${label}, pm.variables.replaceIn('{{$guid}}'));`
  }
  const room = roomIn(field, value)
  const sampled = context.sampler.several(field.schema, idCandidates)
  const candidates = room
    ? script`const candidates = [1, 2, 3].map(() => ${room[0]} + letters(6) + ${room[1]});`
    : script`const candidates = ${sampled.length > 0 ? sampled : [value]}.sort(() => Math.random() - 0.5);`
  if (!resource.show) return [...candidates, ...script`swap(${before}, ${label}, candidates[0]);`]
  const auth = resource.show.guarded ? context.caller.auth : { type: 'noauth' }
  return [
    ...candidates,
    ...script`
      function takeFreeId() {
        const id = candidates.shift();
        const address = pm.variables.replaceIn(pm.request.url.toString()).replace(/\/?(\?.*)?$/, '/');
        const auth = JSON.parse(JSON.stringify(${auth}), (_key, value) =>
          typeof value === 'string' ? pm.variables.replaceIn(value) : value);
        pm.sendRequest({ url: address + encodeURIComponent(id), auth }, (error, reply) => {
          if (!error && reply.code === 404) return swap(${before}, ${label}, id);
          if (!error && reply.code === 200 && candidates.length > 0) return takeFreeId();
          pm.test('an unused id is found', () => pm.expect(error || reply.code).to.equal(404));
          skip('no unused id was found.');
        });
      }
      if (pm.request.body.raw.includes(${label + before})) takeFreeId();`,
  ]
}

/**
 * The same for a declared key, whose `open` parts refer to no row of the run. The sample is tried
 * first, since it is the likeliest to pass rules that only the database knows.
 */
function chooseKey(open: Field[], body: Fields, resource: Resource, context: Context): string[] {
  if (open.length === 0) return []
  const parts = open.map((field) => {
    const sample = body[field.name]
    // Any other value would refer to no row.
    const others =
      'x-references' in field.schema ? [] : context.sampler.keys(field.schema, idCandidates)
    const values = [sample, ...others.filter((value) => value !== sample)]
    return { name: field.name, label: labelOf(field), before: inertJson(sample), values }
  })
  const choosing = script`
    const parts = ${parts}.filter(({ label, before }) => pm.request.body.raw.includes(label + before));
    const anyOf = ({ values }) => values[Math.floor(Math.random() * values.length)];
    const take = (chosen) => parts.forEach(({ before, label }, at) => swap(before, label, chosen[at]));`
  const { show, idFields } = resource
  // A part that the server fills in is not known yet, so there is nothing to look up.
  if (!show || !idFields.every((name) => Object.hasOwn(body, name))) {
    return [...choosing, 'take(parts.map(anyOf));']
  }
  const auth = show.guarded ? context.caller.auth : { type: 'noauth' }
  return [
    ...choosing,
    ...script`
      function takeFreeKey(chosen, tries) {
        const row = JSON.parse(pm.variables.replaceIn(pm.request.body.raw));
        parts.forEach(({ name }, at) => { row[name] = chosen[at]; });
        const address = pm.variables.replaceIn(pm.request.url.toString()).replace(/\/?(\?.*)?$/, '/');
        const key = ${idFields}.map((name) => encodeURIComponent(row[name])).join('/');
        const auth = JSON.parse(JSON.stringify(${auth}), (_key, value) =>
          typeof value === 'string' ? pm.variables.replaceIn(value) : value);
        pm.sendRequest({ url: address + key, auth }, (error, reply) => {
          if (!error && reply.code === 404) return take(chosen);
          if (!error && reply.code === 200 && tries > 1) return takeFreeKey(parts.map(anyOf), tries - 1);
          pm.test('an unused id is found', () => pm.expect(error || reply.code).to.equal(404));
          skip('no unused id was found.');
        });
      }
      if (parts.length > 0) takeFreeKey(parts.map(({ values }) => values[0]), ${idCandidates});`,
  ]
}
