import type { StaticDecode, StaticEncode, TObject, TSchema, TUnknown } from '@sinclair/typebox'
import type { FastifyBaseLogger, FastifyContextConfig } from 'fastify'
import type { AnySchema, Decoded, Encoded, Returned, Sent } from './schema/types.js'

/** The services in an operation's context. Add yours by declaration merging. */
// biome-ignore lint/suspicious/noEmptyInterface: apps fill it in
export interface OperationServices {}

/** Operations by name, which types `app.call(name)`. Add yours by declaration merging. */
// biome-ignore lint/suspicious/noEmptyInterface: apps fill it in
export interface Operations {}

/** The caller. Add your own fields by declaration merging. */
export interface OperationUser {
  id: string
  roles: string[]
}

export interface CallOptions {
  /** Who the operation runs for. No access rule is checked. */
  user?: OperationUser | undefined
  /** Goes into the context and its log lines. */
  requestId?: string | undefined
  /** Stands in for the required headers of an HTTP call. */
  headers?: Record<string, string>
}

type InputOf<Target> = Target extends { input: infer Input extends TSchema }
  ? StaticEncode<Input>
  : Target extends { input: infer Input }
    ? Encoded<Input>
    : unknown
type OutputOf<Target> = Target extends { output?: infer Output }
  ? Output extends TSchema
    ? StaticEncode<Output>
    : Output extends AnySchema
      ? Sent<Output>
      : undefined
  : unknown
type Resolved<Target> = Target extends keyof Operations ? Operations[Target] : Target

/** Runs an operation in process. It is for trusted server code: no access rule is checked. */
export type Call = <Target extends string | { name: string }>(
  operation: Target,
  input?: InputOf<Resolved<Target>>,
  options?: CallOptions,
) => Promise<OutputOf<Resolved<Target>>>

export interface OperationContext {
  /** The operation's name. */
  operation: string
  user: OperationUser | undefined
  log: FastifyBaseLogger
  services: OperationServices
  requestId: string | undefined
  /** The required headers, and no others, by lower-case name. */
  headers: Record<string, string>
  /** Runs another operation for the same user and request id. */
  call: Call
}

/** Throws to refuse. What it returns, unless that is nothing, replaces the input. */
export type BeforeStep<Input> = (
  input: Input,
  context: OperationContext,
) => NoInfer<Input> | void | Promise<NoInfer<Input> | undefined> | Promise<void>

/** What it returns, unless that is nothing, replaces the output. */
export type AfterStep<Input, Output> = (
  output: Output,
  input: Input,
  context: OperationContext,
) => NoInfer<Output> | void | Promise<NoInfer<Output> | undefined> | Promise<void>

export interface HttpBinding {
  /**
   * In a route file, the export's name gives it.
   * @default 'POST'
   */
  method?: 'GET' | 'POST' | 'PUT' | 'PATCH' | 'DELETE'
  /**
   * In a route file, the file's path gives it.
   * @default `/${name}`
   */
  url?: string
  /** @default 200, or 204 with no `output` */
  status?: number
}

// biome-ignore lint/suspicious/noConfusingVoidType: a handler with no output returns nothing
type Result<Output> = Output extends TSchema ? StaticDecode<Output> : void

export interface OperationDefinition<
  Input extends TObject = TObject,
  Output extends TSchema | undefined = undefined,
> {
  /** Unique in the app: letters, digits and `_ . : -`. */
  name: string
  input: Input
  /** Fields that it does not declare are dropped. Without it, the operation returns nothing. */
  output?: Output
  handler(
    input: StaticDecode<Input>,
    context: OperationContext,
  ): Result<NoInfer<Output>> | Promise<Result<NoInfer<Output>>>
  /** Makes it a route. Without this it is server-only. */
  http?: true | HttpBinding
  /** The route's `config`: access, quota, cache and so on. */
  config?: FastifyContextConfig
  before?: BeforeStep<StaticDecode<Input>> | BeforeStep<StaticDecode<Input>>[]
  after?:
    | AfterStep<StaticDecode<Input>, Result<NoInfer<Output>>>
    | AfterStep<StaticDecode<Input>, Result<NoInfer<Output>>>[]
  /**
   * Headers that an HTTP call must carry, besides those that the plugin requires.
   * @default []
   */
  requiredHeaders?: string[]
  /**
   * Whether an HTTP call must carry a checksum of its input.
   * @default the plugin's `checksum.required`
   */
  checksum?: boolean
  /**
   * Served, but left out of OpenAPI and Postman.
   * @default false
   */
  hidden?: boolean
  /**
   * Has no route, and cannot be called.
   * @default false
   */
  disabled?: boolean
  summary?: string
  description?: string
  tags?: string[]
}

export type Operation<
  Input extends TObject = TObject,
  Output extends TSchema | undefined = undefined,
> = Readonly<OperationDefinition<Input, Output>>

type OneOrMore<Step> = Step | Step[]

/** The same, with schemas of TypeBox 1, Zod or another Standard Schema library. */
export interface SchemaOperationDefinition<
  Input extends AnySchema,
  Output extends AnySchema | undefined = undefined,
> extends Omit<OperationDefinition, 'input' | 'output' | 'handler' | 'before' | 'after'> {
  input: Input
  /** Fields that it does not declare are dropped. Without it, the operation returns nothing. */
  output?: Output
  handler(
    input: Decoded<Input>,
    context: OperationContext,
  ): Returned<NoInfer<Output>> | Promise<Returned<NoInfer<Output>>>
  before?: OneOrMore<BeforeStep<Decoded<Input>>>
  after?: OneOrMore<AfterStep<Decoded<Input>, Returned<NoInfer<Output>>>>
}

export type SchemaOperation<
  Input extends AnySchema,
  Output extends AnySchema | undefined = undefined,
> = Readonly<SchemaOperationDefinition<Input, Output>>

/** An operation with schemas of any library. */
export interface AnySchemaOperation extends Omit<AnyOperation, 'input'> {
  readonly input: AnySchema
}

/** An operation of any input and output. */
export interface AnyOperation {
  readonly name: string
  readonly input: TObject
  handler(input: never, context: OperationContext): unknown
}

/** An operation as the plugin sees it, once the types have done their work. */
export type UntypedOperation = Omit<OperationDefinition<TObject, TUnknown>, 'output'> & {
  output?: TSchema
}
