import assert from 'node:assert/strict'
import { after, test } from 'node:test'
import { openApp } from './open-app.js'

const app = await openApp()
after(() => app.close())

const password = 'a long passphrase'
const post = (url: string, body: object, headers = {}) =>
  app.inject({ method: 'POST', url, body, headers })

async function signUp(email: string) {
  const { data } = (await post('/auth/signup', { email, password })).json()
  return { authorization: `Bearer ${data.accessToken}` }
}

test('an address is the same in any case', async () => {
  await signUp('Ada@example.com')
  const again = await post('/auth/signup', { email: 'ada@EXAMPLE.com', password })
  assert.equal(again.statusCode, 409)
  const logIn = await post('/auth/login', { username: 'ADA@example.com', password })
  assert.equal(logIn.statusCode, 200)
})

test('a note is seen by its owner alone', async () => {
  const [owner, other] = [await signUp('bo@example.com'), await signUp('cy@example.com')]
  const { data } = (await post('/api/notes', { title: 'Buy milk' }, owner)).json()
  const read = (headers = {}) => app.inject({ url: `/api/notes/${data.id}`, headers })
  assert.equal((await read(owner)).json().data.title, 'Buy milk')
  assert.equal((await read(other)).statusCode, 404)
  assert.equal((await read()).statusCode, 401)
})
