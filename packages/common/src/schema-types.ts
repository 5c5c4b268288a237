/** The part of Standard Schema (Zod, Valibot, ArkType and others) that is used here. */
export interface StandardSchema<Input = unknown, Output = unknown> {
  readonly '~standard': {
    readonly validate: (value: unknown) => unknown
    readonly types?: { readonly input: Input; readonly output: Output } | undefined
  }
}

/** A schema of the `typebox` package, version 1. */
export type TypeBoxSchema = { readonly '~kind': string } | { readonly '~unsafe': unknown }

// biome-ignore-start lint/suspicious/noTsIgnore: the peer is optional, and only this form of the comment reaches the declarations
/** @ts-ignore */
export type TypeBoxEncoded<Schema extends object> = import('typebox').StaticEncode<Schema>
/** @ts-ignore */
export type TypeBoxDecoded<Schema extends object> = import('typebox').StaticDecode<Schema>
// biome-ignore-end lint/suspicious/noTsIgnore: as above

/** A value as JSON carries it. */
export type AsJson<Value> = Value extends Date
  ? string
  : Value extends string | number | boolean | Blob
    ? Value
    : Value extends object
      ? { [Key in keyof Value]: AsJson<Value[Key]> }
      : Value
