import { hasRefinements, refineKeyword, showRefinements } from '@portcullis/common/refinements'
import type { StandardSchema } from '@portcullis/common/schema-types'
import { isStandard, issuesOf, type StandardResult } from '@portcullis/common/standard-schema'
import { Ajv } from 'ajv'
import ajvFormats from 'ajv-formats'
import { bootError, codedError } from './errors.js'
import type { MessageContext, MessageHandler } from './types.js'

/** No `*` or `#`, which would make a binding match other types. */
export function isType(value: unknown): value is string {
  return typeof value === 'string' && /^[\w.:/-]{1,200}$/.test(value)
}

/** Gives the payload for the handler, or throws. */
type Read = (payload: unknown) => unknown

const invalid = (path: string[], message: string) =>
  codedError(400, 'VALIDATION_FAILED', `${['payload', ...path].join('.')} ${message}`)

const readByLibrary = (schema: StandardSchema) => async (payload: unknown) => {
  const result = (await schema['~standard'].validate(payload)) as StandardResult
  if (!result.issues) return result.value
  const [{ path = [], message = 'is not valid' } = {}] = issuesOf(result, 1)
  throw invalid(path, message)
}

/** This service's handlers, by operation type. */
export class Handlers {
  readonly #entries = new Map<string, [MessageHandler, Read | undefined]>()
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
    const [handler, read] = this.#entries.get(context.type) ?? []
    if (!handler) {
      // Worth a retry: during a deployment, a newer instance may know the type.
      const message = `There is no handler for ${JSON.stringify(context.type.slice(0, 200))}`
      throw codedError(501, 'UNKNOWN_OPERATION', message, { expose: true })
    }
    return handler(read ? await read(payload) : payload, context)
  }

  #compile(schema: object): Read {
    if (isStandard(schema)) return readByLibrary(schema)
    if (!this.#ajv) {
      // Outside strict mode Ajv only warns of an unknown format, and then lets every value pass.
      const warn = (text: unknown) => {
        if (`${text}`.startsWith('unknown format'))
          throw new Error(`${text}`.replace(' ignored', ''))
      }
      const logger = { log() {}, warn, error() {} }
      this.#ajv = new Ajv({ useDefaults: true, strict: false, addUsedSchema: false, logger })
      ajvFormats.default(this.#ajv).addKeyword(refineKeyword)
    }
    const checks = [this.#ajv.compile(schema)]
    if (hasRefinements(schema)) checks.push(this.#ajv.compile(showRefinements(schema)))
    return (payload) => {
      const failed = checks.find((check) => !check(payload))
      if (!failed) return payload
      const [{ instancePath = '', message = '', params = {} } = {}] = failed.errors ?? []
      const extra = 'additionalProperty' in params ? `: ${params.additionalProperty}` : ''
      throw invalid(instancePath.split('/').slice(1), `${message}${extra}`)
    }
  }
}
