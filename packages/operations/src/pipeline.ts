import { isRecord } from '@portcullis/common/values'
import buildSerializer from 'fast-json-stringify'
import { requestError } from './errors.js'
import type { OperationEvent, Settings } from './options.js'
import type { SchemaCompiler } from './schema/compiler.js'
import { type FileField, findFileFields } from './schema/files.js'
import { compileInput } from './schema/input.js'
import { compileTransforms } from './schema/transforms.js'
import type { OperationContext, UntypedOperation } from './types.js'
import { toList, type Values } from './values.js'

/** The stages of one operation, which every transport runs in this order. */
export interface Pipeline {
  files: Map<string, FileField>
  parse(given: unknown): Values
  /** The app's validator and the steps before; undefined when there are none. */
  admit: ((input: Values, context: OperationContext) => Promise<Values>) | undefined
  run(input: Values, context: OperationContext, via: OperationEvent['via']): Promise<unknown>
  /** The output as an HTTP client would read it. A route has Fastify's serialiser for this. */
  toWire(output: unknown): unknown
}

export function compilePipeline(
  operation: UntypedOperation,
  { validate, onCall, ...settings }: Settings,
  compiler: SchemaCompiler,
): Pipeline {
  const { name, output: outputSchema } = operation
  const before = [...settings.before, ...toList(operation.before)]
  const after = [...toList(operation.after), ...settings.after]
  const files = findFileFields(name, operation.input)
  const encode = outputSchema && compileTransforms(outputSchema, 'Encode', compiler)
  const serialize =
    outputSchema && buildSerializer(outputSchema as never, { schema: compiler.shared as never })

  async function admit(parsed: Values, context: OperationContext): Promise<Values> {
    const verdict = await validate?.(parsed, context)
    if (verdict === false)
      throw requestError(400, 'BAD_REQUEST', `The input of ${name} was refused`)
    let input = isRecord(verdict) ? { ...parsed, ...verdict } : parsed
    for (const step of before) {
      const next = await step(input, context)
      if (isRecord(next)) input = next
    }
    return input
  }

  async function run(input: Values, context: OperationContext): Promise<unknown> {
    let output: unknown = await operation.handler(input, context)
    for (const step of after) {
      const next = await step(output, input, context)
      if (next !== undefined) output = next
    }
    if (!outputSchema) return undefined
    if (output === undefined) throw new Error(`The operation ${name} returned no output`)
    return encode ? encode(output, '') : output
  }

  const observed: Pipeline['run'] = async (input, context, via) => {
    const event: OperationEvent = { operation: name, via, durationMs: 0 }
    const start = performance.now()
    try {
      return await run(input, context)
    } catch (error) {
      event.error = error
      throw error
    } finally {
      event.durationMs = performance.now() - start
      new Promise((resolve) => resolve(onCall?.(event))).catch((error) => {
        context.log.error({ err: error }, 'The onCall callback failed')
      })
    }
  }

  return {
    files,
    parse: compileInput(operation.input, files, compiler),
    admit: validate || before.length > 0 ? admit : undefined,
    run: onCall ? observed : run,
    toWire: (output) => (serialize ? JSON.parse(serialize(output)) : undefined),
  }
}
