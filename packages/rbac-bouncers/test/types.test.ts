import { fileURLToPath } from 'node:url'
import { typeCheck } from '@portcullis/testing'
import t from 'tap'

const fixture = (name) => [fileURLToPath(new URL(`types/${name}.ts`, import.meta.url))]

t.setTimeout(180_000)
const [alone, withJwt, ownUser] = await Promise.all([
  typeCheck(fixture('alone'), { skipLibCheck: false }),
  typeCheck(fixture('with-jwt'), { skipLibCheck: false }),
  typeCheck(fixture('own-jwt-user')),
])
t.equal(alone, '', 'alone, with narrow names')
t.equal(withJwt, '', 'with @fastify/jwt')
t.equal(ownUser, '', "with an app's own user type")
