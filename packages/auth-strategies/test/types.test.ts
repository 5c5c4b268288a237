import { fileURLToPath } from 'node:url'
import { typeCheck } from '@portcullis/testing'
import t from 'tap'

t.test('the public types bring request.user and accept both ioredis clients', async (t) => {
  t.equal(await typeCheck([fileURLToPath(new URL('fixtures/usage.ts', import.meta.url))]), '')
})
