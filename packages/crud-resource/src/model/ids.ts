import { randomBytes, randomInt, randomUUID } from 'node:crypto'
import { isNumeric } from './field.js'
import type { Model } from './model.js'

/** Makes text ids that sort by creation. Integer ids come from the store. */
export function idGenerator({ id, generatesId }: Model): (() => string) | undefined {
  if (!generatesId || isNumeric(id)) return undefined
  return id.type === 'objectId' ? objectIds() : uuids()
}

const hex = (value: number, digits: number) => value.toString(16).padStart(digits, '0')

/** Version 7 of RFC 9562, with a counter for ids made within one millisecond. */
function uuids(): () => string {
  let time = 0
  let counter = 0
  return () => {
    const now = Date.now()
    if (now > time || ++counter > 0xfff) {
      time = Math.max(now, time + 1)
      counter = 0
    }
    const stamp = hex(time, 12)
    return `${stamp.slice(0, 8)}-${stamp.slice(8)}-7${hex(counter, 3)}${randomUUID().slice(18)}`
  }
}

function objectIds(): () => string {
  const source = randomBytes(5).toString('hex')
  let counter = randomInt(0x800000)
  return () => {
    counter = (counter + 1) % 0x1000000
    return hex(Math.floor(Date.now() / 1000), 8) + source + hex(counter, 6)
  }
}
