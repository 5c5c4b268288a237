import type { StandardSchema, TypeBoxSchema } from '@portcullis/common/schema-types'
import type { StaticDecode, TSchema } from '@sinclair/typebox'
import type { StaticDecode as StaticDecode1 } from 'typebox'

/** It fails by throwing or returning `false`. Anything but `true` or nothing replaces the value. */
type CheckFunction = (value: never) => unknown

type Single = TSchema | TypeBoxSchema | StandardSchema | CheckFunction

/** A TypeBox schema, a Standard Schema, a function, or a list of those to run in turn. */
export type Validator = Single | readonly Single[]

/** What a caller passes to a request's validator. */
export type InputOf<Check> = Check extends readonly [infer First, ...unknown[]]
  ? InputOf<First>
  : Check extends StandardSchema<infer Input>
    ? Input
    : Check extends TSchema
      ? StaticDecode<Check>
      : Check extends TypeBoxSchema
        ? StaticDecode1<Check>
        : Check extends (value: infer Input) => unknown
          ? Input
          : unknown

type Returned<Value, Before> = [Value] extends [boolean | undefined]
  ? Before
  : // biome-ignore lint/suspicious/noConfusingVoidType: a check may return nothing
    [Value] extends [void]
    ? Before
    : Value

/** What comes out of a response's validator. */
export type OutputOf<Check, Before = unknown> = Check extends readonly []
  ? Before
  : Check extends readonly [infer First, ...infer Rest]
    ? OutputOf<Rest, OutputOf<First, Before>>
    : Check extends StandardSchema<unknown, infer Output>
      ? Output
      : Check extends TSchema
        ? StaticDecode<Check>
        : Check extends TypeBoxSchema
          ? StaticDecode1<Check>
          : Check extends (value: unknown) => value is infer Guarded
            ? Guarded
            : Check extends (value: never) => infer Value
              ? Returned<Awaited<Value>, Before>
              : unknown

/** `text` is for values read out of a URL, which are all strings. */
export type Mode = 'request' | 'response' | 'text'

export type Verdict = { value: unknown } | { issues: { path: PropertyKey[]; message: string }[] }
