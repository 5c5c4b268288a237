// Compiled by test/types.test.ts: what must compile, and what must not.
import {
  defineOperation,
  fileInput,
  type OperationDefinition,
  operations,
} from '@portcullis/operations'
import { createClient } from '@portcullis/safe-client'
import { Type as OldType, type StaticDecode, type TObject } from '@sinclair/typebox'
import { toStandardJsonSchema } from '@valibot/to-json-schema'
import Fastify from 'fastify'
import Type from 'typebox'
import * as v from 'valibot'
import { z } from 'zod'
import { same } from './same.js'

const Time = Type.Codec(Type.String())
  .Decode((text) => new Date(text))
  .Encode((date) => date.toISOString())

const withTypeBox = defineOperation({
  name: 'a',
  input: Type.Object({
    at: Time,
    photo: Type.Optional(Type.Unsafe<File>(fileInput({ maxBytes: 1 }))),
  }),
  output: Type.Object({ at: Time }),
  handler({ at, photo }) {
    same<File | undefined>()(photo)
    return { at: same<Date>()(at) }
  },
})

const withZod = defineOperation({
  name: 'b',
  input: z.object({ nights: z.int().default(1), words: z.string().transform((text) => [text]) }),
  output: z.object({ euros: z.number(), at: z.date() }),
  before: ({ words }) => void same<string[]>()(words),
  handler: async ({ nights }) => ({ euros: same<number>()(nights), at: new Date() }),
})

const withValibot = defineOperation({
  name: 'c',
  input: toStandardJsonSchema(v.object({ name: v.string() })),
  handler: ({ name }) => void same<string>()(name),
})

// biome-ignore format: one line, wherever the compiler puts its complaint
// @ts-expect-error: the output is wrong
defineOperation({ name: 'd', input: z.object({}), output: z.number(), handler: () => 'one' })

const app = Fastify()
await app.register(operations, { operations: [withTypeBox, withZod, withValibot] })
same<string>()((await app.call(withTypeBox, { at: '2030-01-01' })).at)
same<{ euros: number; at: string }>()(await app.call(withZod, { words: 'a' }))
same<undefined>()(await app.call(withValibot, { name: 'Ada' }))
// @ts-expect-error: a caller passes what the codec reads
await app.call(withTypeBox, { at: new Date() })
// @ts-expect-error: words is missing
await app.call(withZod, { nights: 2 })

/** A helper of the app's own, generic over TypeBox 0.34. */
function logged<Input extends TObject>(input: Input, run: (input: StaticDecode<Input>) => void) {
  const definition: OperationDefinition<Input> = { name: 'e', input, handler: run }
  return defineOperation(definition)
}
app.addOperation(logged(OldType.Object({ n: OldType.Number() }), ({ n }) => same<number>()(n)))

const Visit = Type.Object({ at: Time })
const api = createClient({ contract: { 'POST /visits': { body: Visit, response: Visit } } })
same<Date>()((await api.post('/visits', { body: { at: new Date() } })).at)
// @ts-expect-error: the body takes a Date
await api.post('/visits', { body: { at: 1 } })
