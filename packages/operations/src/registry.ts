import type { FastifyBaseLogger, FastifyInstance } from 'fastify'
import { isOperation } from './define.js'
import { bootError, requestError } from './errors.js'
import { declareRoute } from './http/route.js'
import type { Settings } from './options.js'
import { compilePipeline, type Pipeline } from './pipeline.js'
import type { Place } from './place.js'
import type { Registered } from './registered.js'
import { SchemaCompiler } from './schema/compiler.js'
import type { Call, CallOptions, UntypedOperation } from './types.js'

export interface OperationListing {
  name: string
  /** Whether it has a route. */
  http: boolean
  hidden: boolean
  disabled: boolean
}

/** The operations of one registration of the plugin. */
export class Registry {
  readonly #entries = new Map<string, Registered>()
  // Creating an Ajv is slow, so scopes that see the same shared schemas use one.
  readonly #compilers: SchemaCompiler[] = []
  readonly #settings: Settings
  readonly #log: FastifyBaseLogger

  constructor(settings: Settings, log: FastifyBaseLogger) {
    this.#settings = settings
    this.#log = log
  }

  add(scope: FastifyInstance, operation: UntypedOperation, place?: Place): void {
    if (!isOperation(operation)) throw bootError('an operation must come from defineOperation')
    const { name, http, disabled } = operation
    if (this.#entries.has(name)) throw bootError(`two operations are named "${name}"`)
    if (place?.method && !http) {
      throw bootError(
        `"${name}" is server-only but exported as ${place.method}; add "http: true" or export it as the default`,
      )
    }

    const compiler = this.#compilerFor(scope)
    let pipeline: Pipeline
    try {
      pipeline = compilePipeline(operation, this.#settings, compiler)
    } catch (error) {
      if (Reflect.get(error as Error, 'code') === 'INVALID_OPTION') throw error
      throw bootError(`"${name}" has a bad schema: ${(error as Error).message}`, error)
    }

    const empty = {}
    const entry: Registered = {
      operation,
      pipeline,
      compiler,
      createContext: ({ user, requestId, headers = {} }, log) => ({
        operation: name,
        user,
        log,
        services: this.#settings.services ?? Reflect.get(scope, 'services') ?? empty,
        requestId,
        headers,
        call: ((target, input, options) =>
          this.call(target, input, { user, requestId, headers, ...options })) as Call,
      }),
    }
    this.#entries.set(name, entry)
    if (http && !disabled) declareRoute(scope, entry, this.#settings, place)
  }

  async call(
    target: string | { name: string },
    given?: unknown,
    options: CallOptions = {},
  ): Promise<unknown> {
    const name = typeof target === 'string' ? target : target.name
    const entry = this.#entries.get(name)
    if (!entry || entry.operation.disabled) {
      throw requestError(404, 'NOT_FOUND', `There is no operation named ${JSON.stringify(name)}`)
    }
    const { parse, admit, run, toWire } = entry.pipeline
    const log = this.#log.child({ operation: name, reqId: options.requestId })
    const context = entry.createContext(options, log)
    // A message with no payload carries null.
    const input = await parse(given ?? {})
    return toWire(await run(admit ? await admit(input, context) : input, context, 'call'))
  }

  list(): OperationListing[] {
    return [...this.#entries.values()].map(({ operation }) => {
      const { name, http, hidden = false, disabled = false } = operation
      return { name, http: Boolean(http) && !disabled, hidden, disabled }
    })
  }

  #compilerFor(scope: FastifyInstance): SchemaCompiler {
    const shared = scope.getSchemas()
    const names = Object.keys(shared)
    const same = this.#compilers.find(
      (compiler) =>
        Object.keys(compiler.shared).length === names.length &&
        names.every((name) => compiler.shared[name] === shared[name]),
    )
    if (same) return same
    const compiler = new SchemaCompiler(shared)
    this.#compilers.push(compiler)
    return compiler
  }
}
