import type {
  AsJson,
  StandardSchema,
  TypeBoxDecoded,
  TypeBoxEncoded,
  TypeBoxSchema,
} from '@portcullis/common/schema-types'
import type { StaticDecode, StaticEncode, TSchema } from '@sinclair/typebox'

/** A schema of TypeBox 0.34 or 1, or a Standard Schema that can give JSON Schema. */
export type AnySchema = TSchema | TypeBoxSchema | StandardSchema

/** What a handler gets. */
export type Decoded<Schema> =
  Schema extends StandardSchema<unknown, infer Output>
    ? Output
    : Schema extends TSchema
      ? StaticDecode<Schema>
      : Schema extends TypeBoxSchema
        ? TypeBoxDecoded<Schema>
        : unknown

/** What a caller passes. */
export type Encoded<Schema> =
  Schema extends StandardSchema<infer Input>
    ? Input
    : Schema extends TSchema
      ? StaticEncode<Schema>
      : Schema extends TypeBoxSchema
        ? TypeBoxEncoded<Schema>
        : unknown

type Encodes = { safeEncodeAsync: unknown }

/** What a handler returns. */
export type Returned<Schema> = Schema extends undefined
  ? // biome-ignore lint/suspicious/noConfusingVoidType: a handler with no output returns nothing
    void
  : Schema extends Encodes | TSchema | TypeBoxSchema
    ? Decoded<Schema>
    : Encoded<Schema>

/** What a caller reads. */
export type Sent<Schema> = Schema extends StandardSchema
  ? AsJson<Schema extends Encodes ? Encoded<Schema> : Decoded<Schema>>
  : Encoded<Schema>
