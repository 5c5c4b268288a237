import assert from 'node:assert/strict'
import { readFileSync, writeFileSync } from 'node:fs'
import { after, test } from 'node:test'
import { matrixToMarkdown } from '@portcullis/rbac-bouncers'
import { openApp } from './open-app.js'

const app = await openApp()
after(() => app.close())

test('who may call each route is what ACCESS.md says', () => {
  const actual = matrixToMarkdown(app.accessMatrix())
  if (process.argv.includes('--update')) writeFileSync('ACCESS.md', actual)

  const now = actual.split('\n')
  const agreed = readFileSync('ACCESS.md', 'utf8').split(/\r?\n/)
  const changes = [
    ...agreed.filter((line) => !now.includes(line)).map((line) => `- ${line}`),
    ...now.filter((line) => !agreed.includes(line)).map((line) => `+ ${line}`),
  ]
  const advice = 'Access has changed. If you meant this, run `npm run access`:'
  assert.ok(changes.length === 0, [advice, ...changes].join('\n'))
})

test('a wrong password does not log admin in', async () => {
  const logIn = (password: string) =>
    app.inject({ method: 'POST', url: '/auth/login', body: { username: 'admin', password } })
  assert.equal((await logIn('a guess')).statusCode, 401)
  assert.equal((await logIn('for tests')).statusCode, 200)
})
