import type { Route } from '../routes/describe.js'
import { fixedNames, loneParameter, parametersOf } from '../routes/path.js'
import { fieldsOf } from '../schemas/schema.js'
import { variableName } from '../support.js'

/** A URL on which POST makes a row. */
export interface Resource {
  shape: string
  name: string
  /** More than one if the route has versions. */
  creates: Route[]
  /** The variable for the id of the row that the run made. */
  variable: string
  /** What the routes below call the id. Nothing if there are none. */
  parameter?: string
  /** The fields of a row that may hold its id, best first. */
  idFields: string[]
  /** The route that shows one row. */
  show?: Route
}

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
    const onRow = below.filter((other) => other.shape === `${shape && `${shape}/`}*`)
    const item = onRow[0] ?? below[0]
    const parameter = loneParameter(item?.segments[position])?.name
    const name = fixedNames(segments).at(-1) ?? 'row'
    let variable = variableName(name, 'id')
    for (let n = 2; resources.some((other) => other.variable === variable); n++) {
      variable = variableName(name, `id${n}`)
    }
    const show = onRow.find((other) => other.method === 'GET')
    const idFields = idFieldsOf(parameter ?? 'id', item, route)
    resources.push({ shape, name, creates: [route], variable, parameter, idFields, show })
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

/** The top-level resource that a field such as `authorId` points at. */
export function referencedBy(field: string, resources: Resource[]): Resource | undefined {
  const stem = /^(.+?)(Id|_id|ID)$/.exec(field)?.[1]
  if (!stem) return undefined
  const plain = (name: string) => variableName(name).toLowerCase()
  const names = [stem, `${stem}s`, `${stem}es`, stem.replace(/y$/, 'ies')].map(plain)
  return resources.find(
    ({ name, creates }) =>
      names.includes(plain(name)) &&
      creates.every(({ segments }) => parametersOf(segments).length === 0),
  )
}
