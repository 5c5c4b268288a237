import { bootError } from '../errors.js'

/** Reads services by name, and fails with the reader's name for one that does not exist. */
export function strictView(
  services: object,
  reader: string,
  read = (name: string): unknown => Reflect.get(services, name),
): object {
  return new Proxy(services, {
    get(target, name) {
      // Promises, loggers and inspectors probe for these on anything.
      if (typeof name === 'symbol' || name === 'then' || name === 'toJSON') return undefined
      if (name in target) return read(name)
      const known = Object.keys(target).join(', ') || 'none'
      const message = `${reader} needs the service "${name}", which does not exist (known: ${known})`
      throw bootError('MISSING_SERVICE', message)
    },
  })
}
