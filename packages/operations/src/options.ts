import { checkOptions, rules } from './checks.js'
import { isOperation } from './define.js'
import type { AfterStep, AnySchemaOperation, BeforeStep, OperationContext } from './types.js'
import { toList, type Values } from './values.js'

export interface OperationEvent {
  operation: string
  via: 'http' | 'call'
  /** Of the handler and the steps after it. */
  durationMs: number
  /** What was thrown, if anything. */
  error?: unknown
}

export interface OperationsOptions {
  /** @default [] */
  operations?: readonly AnySchemaOperation[]
  /**
   * Goes before the URLs of `operations`.
   * @default ''
   */
  prefix?: string
  /**
   * Handed to handlers in their context.
   * @default the scope's `services` decorator, else {}
   */
  services?: object
  /**
   * Sees every input that has passed its schema. It refuses by throwing or by returning `false`,
   * and an object that it returns is merged over the input.
   */
  validate?(input: Values, context: OperationContext): unknown
  /** Run before each operation's own steps. */
  before?: BeforeStep<Values> | BeforeStep<Values>[]
  /** Run after each operation's own steps. */
  after?: AfterStep<Values, unknown> | AfterStep<Values, unknown>[]
  /**
   * Headers that every HTTP call must carry.
   * @default []
   */
  requiredHeaders?: string[]
  checksum?: {
    /**
     * Whether every HTTP call needs one, unless its operation says otherwise.
     * @default false
     */
    required?: boolean
    /** @default 'x-checksum' */
    header?: string
    /** Makes it an HMAC, which only holders of the secret can compute. */
    secret?: string
  }
  /** Told of each run of a handler. */
  onCall?(event: OperationEvent): unknown
}

export function resolveOptions(options: OperationsOptions) {
  checkOptions('', options, {
    operations: [
      'a list of what defineOperation returns',
      (value) => Array.isArray(value) && value.every(isOperation),
    ],
    prefix: ['text', (value) => typeof value === 'string'],
    services: rules.object,
    validate: rules.function,
    before: rules.steps,
    after: rules.steps,
    requiredHeaders: rules.headers,
    checksum: rules.object,
    onCall: rules.function,
    logLevel: rules.anything,
    logSerializers: rules.anything,
  })
  const { checksum = {} } = options
  checkOptions('in "checksum", ', checksum, {
    required: rules.boolean,
    header: rules.header,
    secret: rules.text,
  })
  return {
    operations: options.operations ?? [],
    services: options.services,
    validate: options.validate,
    before: toList(options.before),
    after: toList(options.after),
    requiredHeaders: options.requiredHeaders ?? [],
    checksum: {
      required: checksum.required ?? false,
      header: (checksum.header ?? 'x-checksum').toLowerCase(),
      secret: checksum.secret,
    },
    onCall: options.onCall,
  }
}

export type Settings = ReturnType<typeof resolveOptions>
