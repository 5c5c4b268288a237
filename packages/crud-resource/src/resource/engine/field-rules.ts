import type { FastifyRequest } from 'fastify'
import type { Model } from '../../model/model.js'
import { checkKeys, checkType } from '../../support/check.js'
import { optionError } from '../../support/errors.js'

/** Allows only when it returns `true`. */
export type FieldRule = ((request: FastifyRequest) => boolean) | boolean

export type FieldRuleOptions = Partial<
  Record<string, { read?: FieldRule; write?: FieldRule; toStored?: unknown }>
>

/** Only the fields that are restricted have an entry. */
export interface FieldRules extends Record<'read' | 'write', Map<string, FieldRule>> {
  toStored: Map<string, (value: unknown) => unknown>
}

export function compileFieldRules(model: Model, option: FieldRuleOptions | undefined): FieldRules {
  const names = model.fields.map((field) => field.name)
  checkKeys(option, names, 'fields')
  const rules: FieldRules = { read: new Map(), write: new Map(), toStored: new Map() }
  for (const field of model.fields) {
    const { name } = field
    const given = option?.[name]
    checkKeys(given, ['read', 'write', 'toStored'], `fields.${name}`)
    for (const [kind, rule] of Object.entries(given ?? {})) {
      // A rule that is undefined by mistake must not open the field.
      if (typeof rule !== 'boolean' || kind === 'toStored')
        checkType(rule ?? null, 'function', `fields.${name}.${kind}`)
    }
    const read = given?.read ?? field.schema.writeOnly !== true
    const write = given?.write ?? given?.read ?? true
    if (read !== true && (model.key.includes(field) || field === model.version)) {
      throw optionError(`fields.${name}.read: the id and the version cannot be hidden`)
    }
    if (given?.toStored) {
      if (model.key.includes(field))
        throw optionError(`fields.${name}.toStored: an id is stored as it is given`)
      rules.toStored.set(name, given.toStored as (value: unknown) => unknown)
    }
    if (read !== true) rules.read.set(name, read)
    if (write !== true) rules.write.set(name, write)
  }
  return rules
}

const none: ReadonlySet<string> = new Set()

/** The fields whose rule refuses this request. The app itself is refused nothing. */
export function refusedFields(
  rules: Map<string, FieldRule>,
  request: FastifyRequest | undefined,
): ReadonlySet<string> {
  if (!request || rules.size === 0) return none
  const refused = new Set<string>()
  for (const [name, rule] of rules) {
    if (typeof rule !== 'function' || rule(request) !== true) refused.add(name)
  }
  return refused
}
