import type { TypeBoxTypeProvider } from '@fastify/type-provider-typebox'
import unifiedResponse, { NotFoundError, serverOptions } from '@portcullis/unified-response'
import { Type } from '@sinclair/typebox'
import Fastify from 'fastify'

const app = Fastify({ ...serverOptions(), logger: true }).withTypeProvider<TypeBoxTypeProvider>()
await app.register(unifiedResponse, { validation: 'strict', jsonBodies: true })
app.addErrorMapper((error) => (error instanceof RangeError ? new NotFoundError() : undefined))

const City = Type.Object({ name: Type.String() })
const one = { schema: { response: { 200: City } } }
const many = { schema: { response: { 200: Type.Array(City) } } }

app.get('/', one, async () => ({ name: 'Paris' }))
// @ts-expect-error: the handler returns the wrong data
app.get('/', one, async () => ({ name: 1 }))
app.get('/', one, async (_request, reply) => reply.success({ name: 'Paris' }, { message: 'Here' }))
app.get('/', one, async (_request, reply) => reply.created({ name: 'Paris' }, { location: '/1' }))
app.get('/', one, async (_request, reply) =>
  reply.updated(1, { transform: (id) => ({ name: `${id}` }) }),
)
app.get('/', one, async (_request, reply) => reply.deleted())
// @ts-expect-error: the helper is given the wrong data
app.get('/', one, async (_request, reply) => reply.success({ name: 1 }))
app.get('/', many, async (_request, reply) => reply.list([{ name: 'Paris' }]))
app.get('/', many, async (_request, reply) =>
  reply.paginate(
    { fetch: async () => [{ title: 'Paris' }], count: () => 1 },
    { transform: (row) => ({ name: row.title }) },
  ),
)
app.get('/', async (_request, reply) => reply.success('anything'))
// @ts-expect-error: not a kind of envelope
app.get('/', { config: { envelope: 'paged' } }, () => 1)
