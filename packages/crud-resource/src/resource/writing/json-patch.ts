import { noteOrigins } from '../../model/align.js'
import { type Field, fieldInside } from '../../model/field.js'
import {
  checkKey,
  clone,
  copyInput,
  isObject,
  ownValue,
  pointerKeys,
  type Row,
  sameValue,
} from '../../model/json.js'
import type { Limits } from '../../model/limits.js'
import { invalidError, requestError } from '../../support/errors.js'
import type { Engine } from '../engine/engine.js'
import { addTo, readAmount } from './increment.js'

// The published libraries bound neither the growth that `copy` allows nor the depth of `move`.

export const patchOperators = ['add', 'remove', 'replace', 'move', 'copy', 'test', 'increment']

export interface PatchStep {
  op: string
  path: string[]
  from?: string[]
  value?: unknown
}

export function parseJsonPatch(patch: unknown[], limits: Limits): PatchStep[] {
  if (patch.length > limits.patchOperations) {
    throw invalidError('body', `must have at most ${limits.patchOperations} operations`)
  }
  return Array.from(patch, (step, position) => {
    if (!isObject(step)) throw invalidError(`${position}`, 'must be an object')
    const { op } = step
    if (typeof op !== 'string' || !patchOperators.includes(op)) {
      throw invalidError(`${position}.op`, `must be one of ${patchOperators.join(', ')}`)
    }
    const path = parsePointer(step.path, `${position}.path`, limits)
    if (op === 'remove') return { op, path }
    if (op === 'move' || op === 'copy') {
      return { op, path, from: parsePointer(step.from, `${position}.from`, limits) }
    }
    if (step.value === undefined) throw invalidError(`${position}.value`, 'is required')
    if (op === 'increment') return { op, path, value: readAmount(step.value, path.join('.')) }
    return { op, path, value: copyInput(step.value, limits.jsonDepth, path.join('.')) }
  })
}

function parsePointer(pointer: unknown, name: string, limits: Limits): string[] {
  if (typeof pointer !== 'string' || /^[^/]|~(?![01])/.test(pointer)) {
    throw invalidError(name, 'must be a JSON Pointer, such as /title')
  }
  const segments = pointerKeys(pointer, limits.jsonDepth + 2)
  if (segments.length > limits.jsonDepth) throw invalidError(name, 'is nested too deeply')
  for (const segment of segments) checkKey(segment, '')
  return segments
}

/** RFC 6902, and `increment`. The record is not changed. */
export function applyJsonPatch(
  record: Row,
  steps: PatchStep[],
  { model, limits, before }: Pick<Engine, 'model' | 'limits' | 'before'>,
): unknown {
  // A hook may rearrange a list again, and then only likeness can tell its elements.
  const traced = !before.patch
  const holder: Row = { root: clone(record) }
  const lists = traced ? listsIn(record, holder.root) : []
  let copied = 0

  function locate(path: string[], adding = false) {
    let parent: unknown = holder
    let key = 'root'
    for (const segment of path) {
      parent = has(parent, key) ? (parent as Row)[key] : undefined
      key = segment
    }
    if (adding && Array.isArray(parent) && (key === '-' || key === String(parent.length))) {
      return { parent: parent as unknown as Row, key: String(parent.length) }
    }
    if (has(parent, key) || (adding && isObject(parent))) return { parent: parent as Row, key }
    throw invalidError(path.join('.') || 'body', 'does not exist')
  }

  function read(path: string[]): unknown {
    const { parent, key } = locate(path)
    return parent[key]
  }

  function add(path: string[], value: unknown): void {
    const { parent, key } = locate(path, true)
    if (Array.isArray(parent)) parent.splice(Number(key), 0, value)
    else parent[key] = value
  }

  function remove(path: string[]): void {
    const { parent, key } = locate(path)
    if (Array.isArray(parent)) parent.splice(Number(key), 1)
    else delete parent[key]
  }

  for (const { op, path, from = [], value } of steps) {
    const name = path.join('.') || 'body'
    if (op === 'test') {
      if (sameValue(read(path), value)) continue
      const details = [{ field: name, message: 'does not have the tested value' }]
      throw requestError(409, 'CONFLICT', `${name} does not have the tested value`, { details })
    }
    if (op === 'increment') {
      const field = path.reduce<Partial<Field> | undefined>(fieldInside, {
        properties: model.fields,
      })
      // A field that has no value is a state of the record. An unknown one is a mistake.
      const { parent, key } = locate(path, field !== undefined)
      parent[key] = addTo(ownValue(parent, key), value as string, name, field as Field | undefined)
    }
    if (op === 'remove' || op === 'replace') remove(path)
    if (op === 'add' || op === 'replace') add(path, clone(value))
    if (op !== 'move' && op !== 'copy') continue
    const source = read(from)
    copied += JSON.stringify(source).length
    if (copied > limits.recordSize) throw invalidError('body', 'copies or moves too much')
    if (op === 'move') {
      if (from.length < path.length && from.every((segment, at) => segment === path[at])) {
        throw invalidError(name, 'lies inside the value that is moved')
      }
      remove(from)
    }
    const copy = copyInput(source, limits.jsonDepth - path.length, name)
    add(path, op === 'move' ? source : copy)
  }
  const kept = new Set(traced ? listsIn(undefined, holder.root).map(({ list }) => list) : [])
  for (const { stored, list, positions } of lists) {
    if (kept.has(list) && list.every(isObject))
      noteOrigins(
        stored,
        list.map((item) => positions.get(item)),
      )
  }
  return holder.root
}

function has(parent: unknown, key: string): boolean {
  if (Array.isArray(parent)) return /^(0|[1-9]\d*)$/.test(key) && Number(key) < parent.length
  return isObject(parent) && Object.hasOwn(parent, key)
}

/** Each list of objects in the working copy, with the stored list and where its elements start out. */
function listsIn(
  stored: unknown,
  copy: unknown,
): { stored: unknown[]; list: unknown[]; positions: Map<unknown, number> }[] {
  if (typeof copy !== 'object' || copy === null) return []
  const inner = Object.entries(copy).flatMap(([key, value]) =>
    listsIn(ownValue(stored, key), value),
  )
  if (!Array.isArray(copy) || !copy.some(isObject)) return inner
  return [
    ...inner,
    {
      stored: stored as unknown[],
      list: copy,
      positions: new Map(copy.map((item, at) => [item, at])),
    },
  ]
}
