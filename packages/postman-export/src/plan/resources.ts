import { isRecord } from '@portcullis/common/values'
import type { Route } from '../routes/describe.js'
import { fixedNames, loneParameter, parametersOf } from '../routes/path.js'
import { type Field, fieldsOf } from '../schemas/schema.js'
import { variableName } from '../support.js'
import { declaredKey, type KeyPart } from './keys.js'

/** A URL on which POST makes a row. */
export interface Resource {
  shape: string
  name: string
  /** More than one if the route has versions. */
  creates: Route[]
  /** The variables for the id of the row that the run made, one for each part. */
  variables: string[]
  /** Where the routes declare it. Otherwise the id is one value, told from names. */
  key?: KeyPart[]
  /** What the routes below call the id. Nothing if there are none. */
  parameter?: string
  /** The fields of a row that may hold its id, best first. */
  idFields: string[]
  /** The route that shows one row. */
  show?: Route
}

/** One part of the id of a row that the run made. */
export interface RowValue {
  resource: Resource
  variable: string
}

export const rowValue = (resource: Resource, part = 0): RowValue => ({
  resource,
  variable: resource.variables[part] as string,
})

const isIdName = (name: string) => /^_?id$|(Id|_id|ID)$/.test(name)

export function sameId(first: string, second: string): boolean {
  return first === second || (isIdName(first) && isIdName(second))
}

export function findResources(routes: Route[]): Resource[] {
  const resources: Resource[] = []
  for (const route of routes) {
    const { method, shape, config, responses, segments } = route
    const position = segments.filter((segment) => segment.length > 0).length
    const below = routes.filter(
      (other) =>
        `${other.shape}/`.startsWith(`${shape && `${shape}/`}*/`) &&
        loneParameter(other.segments[position]),
    )
    const looksLikeCreate = method === 'POST' && (below.length > 0 || '201' in responses)
    if (config.step ? config.step !== 'create' : !looksLikeCreate) continue
    const known = resources.find((resource) => resource.shape === shape)
    if (known) {
      known.creates.push(route)
      continue
    }
    const keyed = below.filter((other) => declaredKey(other)?.shape === shape)
    const key = keyed[0] && declaredKey(keyed[0])?.parts
    const rowShape = keyed[0]?.shape ?? `${shape && `${shape}/`}*`
    const onRow = below.filter((other) => other.shape === rowShape)
    const item = onRow[0] ?? below[0]
    const parameter = loneParameter(item?.segments[position])?.name
    const name = fixedNames(segments).at(-1) ?? 'row'
    const taken = resources.flatMap((other) => other.variables)
    const variables: string[] = []
    for (const part of key && key.length > 1 ? key.map(({ field }) => field) : ['id']) {
      let variable = variableName(name, part)
      for (let n = 2; taken.includes(variable) || variables.includes(variable); n++) {
        variable = variableName(name, `${part}${n}`)
      }
      variables.push(variable)
    }
    const show = onRow.find((other) => other.method === 'GET')
    const idFields = key?.map(({ field }) => field) ?? idFieldsOf(parameter ?? 'id', item, route)
    resources.push({ shape, name, creates: [route], variables, key, parameter, idFields, show })
  }
  return resources
}

export function idFieldsOf(parameter: string, item?: Route, create?: Route): string[] {
  // A generic `/:id` can say which field it stands for by having that name as its description.
  const described = fieldsOf(item?.params).find(({ name }) => name === parameter)?.schema
    .description
  const named = fieldsOf(create?.body?.schema).find(({ name }) => name === described)
  if (named) return [named.name]
  return isIdName(parameter) ? [...new Set([parameter, 'id', '_id'])] : [parameter]
}

/** What a field points at in a top-level resource: by `x-references`, or a name such as `authorId`. */
export function referencedBy({ name, schema }: Field, resources: Resource[]): RowValue | undefined {
  const candidates = resources.filter(({ creates }) =>
    creates.every(({ segments }) => parametersOf(segments).length === 0),
  )
  const plain = (text: string) => variableName(text).toLowerCase()
  const named = (names: string[]) =>
    candidates.find((resource) => names.map(plain).includes(plain(resource.name)))
  const stated = isRecord(schema['x-references']) ? schema['x-references'] : {}
  const declared =
    typeof stated.resource === 'string' &&
    (candidates.find((resource) => resource.name === stated.resource) ?? named([stated.resource]))
  const stem = /^(.+?)(Id|_id|ID)$/.exec(name)?.[1]
  const target =
    declared || (stem && named([stem, `${stem}s`, `${stem}es`, stem.replace(/y$/, 'ies')]))
  if (!target) return undefined
  const isComposite = target.variables.length > 1
  if (stated.field === undefined && !isComposite) return rowValue(target)
  const part = target.idFields.indexOf(String(stated.field ?? name))
  return part < 0 ? undefined : rowValue(target, isComposite ? part : 0)
}
