import type { Duration } from '@portcullis/common/duration'
import type { Contract, ContractRegistry, Method } from './contract.js'
import type { HeaderValues } from './options.js'
import type { InputOf, OutputOf } from './validator-types.js'

export interface CallOptions {
  /** Values for the `:name` segments of the path. */
  params?: object
  query?: object
  /** Sent as JSON, unless it is a `FormData`, `URLSearchParams`, `Blob` or bytes. */
  body?: unknown
  headers?: HeaderValues
  signal?: AbortSignal
  /** @default the client's */
  timeout?: Duration
  /**
   * Whether this call may be repeated.
   * @default true, except for POST and PATCH
   */
  retry?: boolean
}

export interface Result<Data> {
  data: Data
  /** The envelope's `meta`; empty when there is none. */
  meta: Record<string, unknown>
  status: number
  headers: Headers
  requestId: string | undefined
}

type ParameterNames<Key> = Key extends `${string}/:${infer Tail}`
  ? Tail extends `${infer Name}/${infer Rest}`
    ? Name | ParameterNames<`/${Rest}`>
    : Tail
  : never

/** A field that may be left out only if all its own fields may. */
type Part<Name extends string, Value> = object extends Value
  ? { [Field in Name]?: Value }
  : undefined extends Value
    ? { [Field in Name]?: Value }
    : { [Field in Name]: Value }

type Declared<Entry, Name extends string, Otherwise> =
  Entry extends Record<Name, infer Check> ? Part<Name, InputOf<Check>> : Otherwise

type PathParameters<Key> = [ParameterNames<Key>] extends [never]
  ? unknown
  : { params: Record<ParameterNames<Key>, string | number> }

type EntryOf<Entries, Key> = Key extends keyof Entries ? Entries[Key] : unknown

type OptionsFor<Entries, Key, Entry = EntryOf<Entries, Key>> = Omit<CallOptions, keyof Entry> &
  Declared<Entry, 'params', PathParameters<Key>> &
  Declared<Entry, 'query', unknown> &
  Declared<Entry, 'body', unknown>

type Arguments<Entries, Key> =
  object extends OptionsFor<Entries, Key>
    ? [options?: OptionsFor<Entries, Key>]
    : [options: OptionsFor<Entries, Key>]

type DataOf<Entries, Key> =
  EntryOf<Entries, Key> extends { response: infer Check } ? OutputOf<Check> : unknown

/** The contract's paths for an editor to offer, and any other text. */
type Paths<Key, Verb extends Method> =
  (Key extends `${Verb} ${infer Path}` ? Path : never) | (string & Record<never, never>)

type Shortcut<Entries, Verb extends Method> = <Path extends Paths<keyof Entries, Verb>>(
  path: Path,
  ...options: Arguments<Entries, `${Verb} ${Path}`>
) => Promise<DataOf<Entries, `${Verb} ${Path}`>>

type ItemOf<Data> = Data extends readonly (infer Item)[] ? Item : unknown

export interface Client<Entries extends Contract = Contract> {
  get: Shortcut<Entries, 'GET'>
  post: Shortcut<Entries, 'POST'>
  put: Shortcut<Entries, 'PUT'>
  patch: Shortcut<Entries, 'PATCH'>
  delete: Shortcut<Entries, 'DELETE'>
  /** Like the others, but with the status, headers and `meta` as well as the data. */
  request<Key extends (keyof Entries & string) | `${Method} ${string}`>(
    key: Key,
    ...options: Arguments<Entries, Key>
  ): Promise<Result<DataOf<Entries, Key>>>
  /** Every item of a list, fetching each page by the `meta.nextCursor` of the one before. */
  paginate<Path extends Paths<keyof Entries, 'GET'>>(
    path: Path,
    ...options: Arguments<Entries, `GET ${Path}`>
  ): AsyncGenerator<ItemOf<DataOf<Entries, `GET ${Path}`>>, void>
  contract: ContractRegistry
}
