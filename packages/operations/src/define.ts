import { isStandard } from '@portcullis/common/standard-schema'
import { isRecord } from '@portcullis/common/values'
import type { TObject, TSchema } from '@sinclair/typebox'
import type { FastifyInstance } from 'fastify'
import { checkOptions, rules } from './checks.js'
import { bootError } from './errors.js'
import type { Place } from './place.js'
import type { AnySchema } from './schema/types.js'
import type {
  Operation,
  OperationDefinition,
  SchemaOperation,
  SchemaOperationDefinition,
  UntypedOperation,
} from './types.js'

// Registered symbols: file-routes calls the first on an export, and imports nothing from here.
const mountKey = Symbol.for('portcullis.mount')
export const addKey = Symbol.for('portcullis.operations.add')

const methods: unknown[] = ['GET', 'POST', 'PUT', 'PATCH', 'DELETE']

function checkDefinition(definition: UntypedOperation): void {
  const owner = `"${definition.name}": `
  checkOptions(
    owner,
    definition,
    {
      name: [
        'letters, digits and _ . : -',
        (value) => typeof value === 'string' && /^[\w.:-]+$/.test(value),
      ],
      input: [
        'an object schema',
        (value) => isStandard(value) || isRecord(Object(value).properties),
      ],
      output: ['a schema', (value) => isStandard(value) || isRecord(value)],
      handler: rules.function,
      http: ['true or an object', (value) => value === true || isRecord(value)],
      config: rules.object,
      before: rules.steps,
      after: rules.steps,
      requiredHeaders: rules.headers,
      checksum: rules.boolean,
      hidden: rules.boolean,
      disabled: rules.boolean,
      summary: rules.text,
      description: rules.text,
      tags: rules.texts,
    },
    ['name', 'input', 'handler'],
  )
  const { http } = definition
  if (isRecord(http)) {
    checkOptions(`${owner}in "http", `, http, {
      method: [`one of ${methods.join(', ')}`, (value) => methods.includes(value)],
      url: ['a path that starts with /', (value) => typeof value === 'string' && value[0] === '/'],
      status: ['a 2xx status', (value) => typeof value === 'number' && /^2\d\d$/.test(`${value}`)],
    })
  }
  // These guard a route. On a server-only operation they would promise a check that never runs.
  const idle = (['config', 'requiredHeaders', 'checksum'] as const).find((key) => definition[key])
  if (!http && idle) throw bootError(`${owner}option "${idle}" has no effect without "http"`)
}

/** Declares a handler with its input and output, whatever will carry the call. */
export function defineOperation<
  Input extends TObject,
  Output extends TSchema | undefined = undefined,
>(definition: OperationDefinition<Input, Output>): Operation<Input, Output>
export function defineOperation<
  Input extends AnySchema,
  Output extends AnySchema | undefined = undefined,
>(definition: SchemaOperationDefinition<Input, Output>): SchemaOperation<Input, Output>
export function defineOperation(definition: { name: string }): object {
  checkDefinition(definition as never)
  const operation = {
    ...definition,
    [mountKey](scope: FastifyInstance, place: Place): void {
      const add = Reflect.get(scope, addKey)
      if (!add) throw bootError(`"${definition.name}" needs this plugin: register it first`)
      add(scope, operation, place)
    },
  }
  return Object.freeze(operation)
}

export function isOperation(value: unknown): boolean {
  return isRecord(value) && mountKey in value
}
