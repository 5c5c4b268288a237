import type { Field } from '../../model/field.js'
import { clone, isObject, type Row, sameValue } from '../../model/json.js'
import { allOf, type Filter } from '../../query/filter.js'
import { type Key, keyOf, keyText, withAnyKey } from '../../query/keys.js'
import { ambiguousError, conflictError, requestError } from '../../support/errors.js'
import { type Caller, identifyWriter } from '../engine/caller.js'
import type { Engine } from '../engine/engine.js'
import type { CallOptions } from '../engine/types.js'
import { createRecords } from '../writing/create.js'
import { readRecord, scopeValues } from '../writing/records.js'
import { patching, type Revise } from '../writing/revise.js'
import { conclude, rewrite, type Update } from '../writing/rewrite.js'
import { matchValues } from '../writing/upsert.js'

const textOf = (fields: readonly Field[], record: Row) => keyText(keyOf(fields, record))

/** An object of fixed fields keeps those that are left out. Any other value is replaced whole. */
function overlay({ properties, others }: Field, stored: unknown, given: unknown): unknown {
  if (!properties || others || !isObject(stored) || !isObject(given)) return given
  const merged = { ...stored, ...given }
  for (const field of properties) {
    const { name } = field
    if (given[name] !== undefined) merged[name] = overlay(field, stored[name], given[name])
  }
  return merged
}

/** Upserts batches in one transaction, with a number of reads that does not grow with a batch. */
export class Merger {
  readonly counts = { created: 0, updated: 0, renumbered: 0 }
  /** A new record's id is not what a later record means by the same number. */
  private readonly newIds?: Set<string>

  constructor(
    private readonly engine: Engine,
    private readonly call: CallOptions,
    private readonly fields: Field[],
    private readonly admitMerge: (key: Key) => unknown,
  ) {
    const { model } = engine
    if (model.generatesId && fields.includes(model.id)) this.newIds = new Set()
  }

  async write(batch: readonly Row[]): Promise<void> {
    const { engine, fields, newIds } = this
    const { model } = engine
    const caller = await identifyWriter(engine, this.call)
    const matches = batch.map((data) => matchValues(engine, caller, fields, data))
    const keys = matches.filter((key) => key !== undefined)
    const wanted = new Set(keys.map(keyText))
    const found = await this.find(caller, keys, true)
    const byMatch = new Map(found.map((record) => [textOf(fields, record), record]))
    // The database alone knows which spellings are equal, and a repeat must see the first.
    const isPlain =
      wanted.size === keys.length &&
      byMatch.size === found.length &&
      [...byMatch.keys()].every((text) => wanted.has(text))
    if (!isPlain && batch.length > 1) {
      for (const data of batch) await this.write([data])
      return
    }
    if (found.length > batch.length) throw ambiguousError()

    const merges = new Map<string, { key: Key; data: Row }>()
    const fresh: Row[] = []
    const unmatched: (Key | undefined)[] = []
    for (const [at, data] of batch.entries()) {
      const match = matches[at]
      const record = match && (isPlain ? byMatch.get(keyText(match)) : found[0])
      const key = record && keyOf(model.key, record)
      if (key) merges.set(keyText(key), { key, data })
      else fresh.push(data)
      if (!key) unmatched.push(match)
    }
    // A generated id is not taken from a request, so the database would not see this clash.
    const sought = unmatched.filter((key) => key !== undefined)
    if (newIds && (await this.find(caller, sought, false)).length > 0) {
      throw conflictError(fields.map(({ path }) => path))
    }
    if (merges.size > 0) await this.merge(caller, merges, withAnyKey(fields, keys))
    const created = await createRecords(engine, fresh, this.call, false)
    if (newIds) {
      for (const [at, record] of created.entries()) {
        newIds.add(textOf(model.key, record))
        const given = unmatched[at]
        if (given && keyText(given) !== textOf(fields, record)) this.counts.renumbered++
      }
    }
    this.counts.created += fresh.length
    this.counts.updated += merges.size
  }

  private async find(caller: Caller, keys: Key[], inScope: boolean): Promise<Row[]> {
    if (keys.length === 0) return []
    const { model, gateway } = this.engine
    const match = withAnyKey(this.fields, keys)
    const used = [...model.key, ...this.fields].map(({ segments }) => segments[0])
    const query = {
      filter: inScope ? allOf([match, caller.scope]) : match,
      sort: [],
      limit: keys.length + 1,
      fields: model.fields.filter(({ name }) => used.includes(name)),
      fresh: true,
    }
    const found = await gateway.run('find', caller.transaction, (store, call) =>
      store.find(query, call),
    )
    return found.filter((record) => !this.newIds?.has(textOf(model.key, record)))
  }

  private async merge(caller: Caller, merges: Map<string, { key: Key; data: Row }>, match: Filter) {
    const { engine } = this
    const { model, limits } = engine
    const keys = [...merges.values()].map(({ key }) => key)
    for (const key of keys) await this.admitMerge(key)
    const forced = scopeValues(caller)
    // As in a create, what the server sets is ignored; and so is what only found the record.
    const written = model.fields.filter(
      (field) =>
        !this.fields.includes(field) &&
        !Object.hasOwn(forced, field.name) &&
        !field.schema.readOnly,
    )
    const revise: Revise = (previous, size) => {
      const data = readRecord(engine, merges.get(textOf(model.key, previous))?.data)
      const steps = written.flatMap((field) => {
        const { name } = field
        if (data[name] === undefined) return []
        const value = overlay(field, previous[name], data[name])
        // Passing over a hidden value because it is the stored one would give it away.
        if (!caller.rules.hidden.has(name) && sameValue(value, previous[name])) return []
        return [{ op: 'add', path: `/${name.replaceAll('~', '~0').replaceAll('/', '~1')}`, value }]
      })
      return steps.length > 0 ? patching(engine, caller, steps)(previous, size) : clone(previous)
    }
    const filter = allOf([withAnyKey(model.key, keys), match, caller.scope])
    const update: Update = { operation: 'patch', caller, filter, most: keys.length, revise }
    const revisions = await rewrite(engine, update, performance.now() + limits.queryTime)
    if (revisions.length < keys.length) {
      throw requestError(409, 'CONFLICT', 'The record changed while it was being merged')
    }
    await conclude(engine, update, revisions)
  }
}
