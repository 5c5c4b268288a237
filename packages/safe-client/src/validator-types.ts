import type { StaticDecode, TSchema } from '@sinclair/typebox'

type StandardIssue = { message: string; path?: readonly (PropertyKey | { key: PropertyKey })[] }
export type StandardResult = { value?: unknown; issues?: readonly StandardIssue[] | undefined }

/** The part of Standard Schema (Zod, Valibot and others) that is used here. */
export interface StandardSchema<Input = unknown, Output = unknown> {
  readonly '~standard': {
    readonly validate: (value: unknown) => unknown
    readonly types?: { readonly input: Input; readonly output: Output } | undefined
  }
}

/** It fails by throwing or returning `false`. Anything but `true` or nothing replaces the value. */
type CheckFunction = (value: never) => unknown

type Single = TSchema | StandardSchema | CheckFunction

/** A TypeBox schema, a Standard Schema, a function, or a list of those to run in turn. */
export type Validator = Single | readonly Single[]

/** What a caller passes to a request's validator. */
export type InputOf<Check> = Check extends readonly [infer First, ...unknown[]]
  ? InputOf<First>
  : Check extends StandardSchema<infer Input>
    ? Input
    : Check extends TSchema
      ? StaticDecode<Check>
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
        : Check extends (value: unknown) => value is infer Guarded
          ? Guarded
          : Check extends (value: never) => infer Value
            ? Returned<Awaited<Value>, Before>
            : unknown

/** `text` is for values read out of a URL, which are all strings. */
export type Mode = 'request' | 'response' | 'text'

export type Verdict = { value: unknown } | { issues: { path: PropertyKey[]; message: string }[] }
