import { isStandard } from '@portcullis/common/standard-schema'
import { isRecord } from '@portcullis/common/values'
import buildSerializer from 'fast-json-stringify'
import { requestError } from './errors.js'
import type { OperationEvent, Settings } from './options.js'
import type { Schema, SchemaCompiler } from './schema/compiler.js'
import { type FileField, findFileFields } from './schema/files.js'
import { compileInput } from './schema/input.js'
import { compileStandardInput, compileStandardOutput } from './schema/standard.js'
import { compileTransforms } from './schema/transforms.js'
import type { OperationContext, UntypedOperation } from './types.js'
import { toList, type Values } from './values.js'

/** The stages of one operation, which every transport runs in this order. */
export interface Pipeline {
  files: Map<string, FileField>
  /** The input and the output as JSON Schema. */
  schemas: { input: Schema; output: Schema | undefined }
  /** Whether `parse` gives a promise. */
  waits: boolean
  parse(given: unknown): Values | Promise<Values>
  /** The app's validator and the steps before; undefined when there are none. */
  admit: ((input: Values, context: OperationContext) => Promise<Values>) | undefined
  run(input: Values, context: OperationContext, via: OperationEvent['via']): Promise<unknown>
  /** The output as an HTTP client would read it. A route has Fastify's serialiser for this. */
  toWire(output: unknown): unknown
}

function prepareInput({ name, input }: UntypedOperation, compiler: SchemaCompiler) {
  if (isStandard(input)) return compileStandardInput(name, input, compiler)
  const files = findFileFields(name, input)
  return { schema: input as Schema, files, parse: compileInput(input, files, compiler) }
}

function prepareOutput({ name, output }: UntypedOperation, compiler: SchemaCompiler) {
  if (isStandard(output)) return compileStandardOutput(name, output)
  const schema: Schema | undefined = output
  return { schema, encode: schema && compileTransforms(schema, 'Encode', compiler) }
}

export function compilePipeline(
  operation: UntypedOperation,
  { validate, onCall, ...settings }: Settings,
  compiler: SchemaCompiler,
): Pipeline {
  const { name } = operation
  const before = [...settings.before, ...toList(operation.before)]
  const after = [...toList(operation.after), ...settings.after]
  const { schema: inputSchema, files, parse } = prepareInput(operation, compiler)
  const { schema: outputSchema, encode } = prepareOutput(operation, compiler)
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
    schemas: { input: inputSchema, output: outputSchema },
    waits: isStandard(operation.input),
    parse,
    admit: validate || before.length > 0 ? admit : undefined,
    run: onCall ? observed : run,
    toWire: (output) => (serialize ? JSON.parse(serialize(output)) : undefined),
  }
}
