import { launchBrowser, openTab, skipWithout, waitFor } from '@portcullis/testing'
import t from 'tap'
import { caller, openDemo, password, signedIn } from './support.js'

// With the limit that a visitor meets.
const app = await openDemo(t, { RATE_LIMIT_MAX: '600' })
const anonymous = caller(app)

t.test('the reference is public, and the other data is for admin', async (t) => {
  t.match(await anonymous('GET', '/'), { status: 302, headers: { location: 'docs' } })
  const page = await anonymous('GET', '/docs')
  t.match(page.headers['content-security-policy'], "script-src 'self';")
  t.match(await anonymous('GET', '/docs/openapi.json'), { status: 200, openapi: '3.1.0' })

  const callers = [anonymous, await signedIn(app, 'alice'), await signedIn(app, 'admin')]
  for (const path of ['/docs/access.json', '/docs/traffic.json']) {
    const replies = await Promise.all(callers.map((call) => call('GET', path)))
    t.same(
      replies.map(({ status }) => status),
      [401, 403, 200],
      path,
    )
  }
})

t.test('a visit in Chromium', { skip: skipWithout('chromium') }, async (t) => {
  const origin = await app.listen({ port: 0, host: '127.0.0.1' })
  const { page, problems, click, see } = await openTab(t, await launchBrowser(t), origin)

  async function logIn(username) {
    await click('button', 'Log in')
    await page.getByLabel('Username').fill(username)
    await page.getByLabel('Password').fill(password)
    await page.keyboard.press('Enter')
    await see('Log out')
  }

  await page.goto(origin)
  await see('VALIDATION_FAILED')
  const links = await page
    .locator('a[download]')
    .evaluateAll((all) => all.map((link) => link.pathname))
  t.equal(links.length, 3)
  for (const link of links) t.equal((await anonymous('GET', link)).status, 200, link)

  await logIn('alice')
  await click('link', 'POST /api/trips')
  await page.locator('textarea:visible').fill('{ "title": "From the console" }')
  await click('button', 'TRY')
  await see('Created:201')
  await see(/Took \d+ milliseconds/)
  await see('"ownerId": "alice"')
  await click('button', 'RESPONSE HEADERS')
  await see('x-request-id')

  await click('button', 'Log out')
  await click('link', 'Access')
  await see('Log in to see the access matrix')
  await logIn('admin')
  await page.getByLabel('Filter routes').fill('/api/cities')
  const columns = await page.locator('.matrix thead th').allInnerTexts()
  const alice = columns.findIndex((heading) => heading.includes('alice'))
  const cell = (route) =>
    page
      .locator('.matrix tbody tr', { hasText: route })
      .first()
      .locator('th, td')
      .nth(alice)
      .innerText()
  for (const method of ['POST', 'PUT', 'PATCH']) {
    t.match(await cell(`${method} /api/cities`), /Refused 403\s+lacks permission cities:write/)
  }
  t.match(await cell('DELETE /api/cities'), /Refused 403\s+lacks role admin/)
  t.equal(await cell('GET /api/cities'), 'Allowed')

  await click('link', 'Traffic')
  await see('one instance')
  await see('database')
  const tile = page.getByRole('group', { name: 'Requests' }).locator('strong')
  const before = Number(await tile.innerText())
  const chart = () =>
    page
      .locator('canvas')
      .first()
      .evaluate((canvas) => canvas.toDataURL())
  const drawn = await chart()
  for (let sent = 0; sent < 5; sent++) await anonymous('GET', '/api/countries')
  await waitFor(async () => Number(await tile.innerText()) === before + 5)
  await waitFor(async () => (await chart()) !== drawn)
  const routes = await page.locator('.figures tbody tr').allInnerTexts()
  t.match(routes.join('\n'), /GET\s+\/api\/countries\s+5\s/)
  t.notMatch(
    routes.join('\n'),
    /\/docs\/(assets|traffic|access|openapi)/,
    'the console does not count itself',
  )

  t.same(problems, [])
})
