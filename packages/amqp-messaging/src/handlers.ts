import { Ajv, type ValidateFunction } from 'ajv'
import ajvFormats from 'ajv-formats'
import { bootError, codedError } from './errors.js'
import type { MessageContext, MessageHandler } from './types.js'

/** No `*` or `#`, which would make a binding match other types. */
export function isType(value: unknown): value is string {
  return typeof value === 'string' && /^[\w.:/-]{1,200}$/.test(value)
}

/** This service's handlers, by operation type. */
export class Handlers {
  readonly #entries = new Map<string, [MessageHandler, ValidateFunction | undefined]>()
  #ajv: Ajv | undefined
  #sealed = false

  add(type: unknown, options: { schema?: object }, handler: unknown): void {
    const fail = (why: string) => bootError(`the handler of ${JSON.stringify(type)} ${why}`)
    if (!isType(type)) throw fail('needs a type of at most 200 letters, digits and _ . : / -')
    if (typeof handler !== 'function') throw fail('is not a function')
    if (this.#sealed) throw fail('came too late: register it before the app is ready')
    if (this.#entries.has(type)) throw fail('is registered twice')
    const { schema, ...others } = options
    for (const name of Object.keys(others)) throw fail(`has an unknown option "${name}"`)
    try {
      this.#entries.set(type, [handler as MessageHandler, schema && this.#compile(schema)])
    } catch (error) {
      throw fail(`has a bad "schema": ${(error as Error).message}`)
    }
  }

  /** Ends registration, and gives the types to bind. */
  seal(): string[] {
    this.#sealed = true
    return [...this.#entries.keys()]
  }

  has(type: string): boolean {
    return this.#entries.has(type)
  }

  async run(payload: unknown, context: MessageContext): Promise<unknown> {
    const [handler, validate] = this.#entries.get(context.type) ?? []
    if (!handler) {
      // Worth a retry: during a deployment, a newer instance may know the type.
      const message = `There is no handler for ${JSON.stringify(context.type.slice(0, 200))}`
      throw codedError(501, 'UNKNOWN_OPERATION', message, { expose: true })
    }
    if (validate && !validate(payload)) {
      const [{ instancePath = '', message = '', params = {} } = {}] = validate.errors ?? []
      const extra = 'additionalProperty' in params ? `: ${params.additionalProperty}` : ''
      const field = `payload${instancePath.replaceAll('/', '.')}`
      throw codedError(400, 'VALIDATION_FAILED', `${field} ${message}${extra}`)
    }
    return handler(payload, context)
  }

  #compile(schema: object): ValidateFunction {
    if (!this.#ajv) {
      // Outside strict mode Ajv only warns of an unknown format, and then lets every value pass.
      const warn = (text: unknown) => {
        if (`${text}`.startsWith('unknown format'))
          throw new Error(`${text}`.replace(' ignored', ''))
      }
      const logger = { log() {}, warn, error() {} }
      this.#ajv = new Ajv({ useDefaults: true, strict: false, addUsedSchema: false, logger })
      ajvFormats.default(this.#ajv)
    }
    return this.#ajv.compile(schema)
  }
}
