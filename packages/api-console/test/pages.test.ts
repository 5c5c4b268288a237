import { launchBrowser, openTab, skipWithout, waitFor } from '@portcullis/testing'
import t from 'tap'
import { build, matrixOf, openToAll, trafficOf } from './helpers.js'

const skip = skipWithout('chromium')
const browser = skip ? undefined : await launchBrowser(t)

async function visit(t, options, more?, tabOptions?) {
  const app = await build(t, options, more)
  return openTab(t, browser, await app.listen({ port: 0, host: '127.0.0.1' }), tabOptions)
}

function refusal(statusCode, message) {
  return Object.assign(new Error(message), { statusCode })
}

function echo(app, path = '/notes', schema = {}) {
  app.get(path, { schema: { tags: ['notes'], ...schema } }, ({ query, params, headers }) => {
    return { query, params, caller: headers.authorization ?? 'nobody' }
  })
}

async function send({ page, click }) {
  const [reply] = await Promise.all([page.waitForResponse(/\/notes/), click('button', 'TRY')])
  await page.getByText('Response Status').waitFor()
  return reply.json()
}

async function logIn({ page, click }, password = 'right') {
  await click('button', 'Log in')
  await page.getByLabel('Username').fill('ann')
  await page.getByLabel('Password').fill(password)
  await page.keyboard.press('Enter')
}

t.test('names, descriptions and replies are shown as text', { skip }, async (t) => {
  const markup = (place) => `<u class="markup">${place}</u>`
  const field = { type: 'string', description: markup('field') }
  const schema = {
    tags: [markup('tag')],
    summary: markup('summary'),
    description: `${markup('description')} **strong** \`<id>\` ![picture](/picture.png)`,
    querystring: { type: 'object', properties: { q: { ...field, description: markup('query') } } },
    response: {
      200: { description: markup('response'), type: 'object', properties: { default: field } },
    },
  }
  const health = () => ({ status: 'ok', checks: { [markup('check')]: { status: 'ok' } } })
  const options = {
    title: markup('title'),
    errorCodes: [{ status: 400, code: 'BAD', meaning: markup('meaning') }],
    access: { matrix: () => matrixOf(markup('url'), markup('reason')), ...openToAll },
    traffic: { report: () => trafficOf([[markup('route'), 1, 1]]), health, ...openToAll },
  }
  const { page, problems, click, see } = await visit(t, options, {
    setup: (app) => app.get('/notes', { schema }, () => ({ default: markup('reply') })),
    document: { info: { title: 'Notes', version: '1', description: markup('info') } },
  })
  async function shown(...places) {
    for (const place of places) await see(markup(place))
    t.equal(await page.locator('.markup').count(), 0, places.join(', '))
  }

  await page.goto('/docs')
  await shown('title', 'info', 'tag', 'meaning')
  await page.locator('.group a').click()
  await shown('summary', 'description', 'query', 'response')
  t.equal(await page.locator('.m-markdown strong').innerText(), 'strong', 'Markdown still works')
  t.equal((await page.locator('.m-markdown p code').innerText()).replace('\u2060', ''), '<id>')
  t.equal(await page.locator('.m-markdown img').count(), 0)
  await click('button', 'TRY')
  await see('>reply</u>')
  await click('button', 'SCHEMA')
  await shown('field')
  await click('link', 'Access')
  await shown('url', 'reason')
  await click('link', 'Traffic')
  await shown('route', 'check')
  t.same(problems, [])
})

t.test('behind a proxy that adds a path, every request keeps that path', { skip }, async (t) => {
  const rewriteUrl = ({ url }) => (url.startsWith('/gateway/') ? url.slice(8) : '/outside')
  const options = {
    prefix: '/tools/console',
    login: { url: '/login' },
    downloads: [{ label: 'Private file', url: '/file.txt' }],
    access: { matrix: () => matrixOf('/v1/notes'), ...openToAll },
  }
  const tab = await visit(t, options, {
    server: { rewriteUrl },
    document: { servers: [{ url: 'http://example.invalid/v1' }] },
    setup(app) {
      echo(app, '/v1/notes')
      app.post('/login', () => ({ access_token: 'first' }))
      app.get('/file.txt', (request) => request.headers.authorization)
    },
  })
  const { page, click, see } = tab
  await page.goto('/gateway/tools/console')
  await logIn(tab)
  await see('Log out')
  const [download] = await Promise.all([
    page.waitForEvent('download'),
    page.getByText('Private file').click(),
  ])
  t.equal((await (await download.createReadStream()).toArray()).join(''), 'Bearer first')
  await click('link', 'GET /notes')
  t.match(await send(tab), { caller: 'Bearer first' })
  await click('button', 'Show by role')
  await see('reader: Allowed')
  t.equal(await page.getByRole('link', { name: 'Traffic' }).count(), 0, 'no source, no page')
  t.same(tab.problems, [])
})

t.test('a long form is folded, and sends only what was typed into it', { skip }, async (t) => {
  const names = Array.from({ length: 20 }, (_, index) => `filter${index}`)
  const query = (keys) => {
    const entries = keys.map((key) => [key, { type: 'string', examples: ['example'] }])
    return { querystring: { type: 'object', properties: Object.fromEntries(entries) } }
  }
  const params = { type: 'object', properties: { id: { type: 'string', examples: ['7'] } } }
  const tab = await visit(
    t,
    {},
    {
      setup(app) {
        echo(app, '/notes/:id', { params, ...query(names) })
        echo(app, '/notes/:id/tags', { summary: 'List tags', params, ...query(['other']) })
      },
    },
  )
  const { page, click, see } = tab
  const field = (name) => page.locator(`input[data-pname="${name}"]`)
  await page.goto('/docs')
  await click('link', 'GET /notes/{id}')
  await field('id').fill('')
  await click('button', 'TRY')
  await see('Request Aborted')
  await field('id').fill('8')
  await field('filter0').fill('early')
  t.equal(await page.locator('input[data-ptype="query"]').count(), 6)
  await click('button', 'Show all 21 parameters')
  await field('filter19').fill('late')
  const typed = { query: { filter0: 'early', filter19: 'late' }, params: { id: '8' } }
  t.same(await send(tab), { ...typed, caller: 'nobody' })

  await page.getByPlaceholder('Filter').fill('list tags')
  await waitFor(async () => (await page.locator('.nav-bar-path').count()) === 1)
  await page.locator('.nav-bar-path').press('Enter')
  await see('/notes/{id}/tags')
  t.same((await send(tab)).query, {}, 'nothing is carried over to another route')
  t.same(tab.problems, [])
})

t.test('a session is renewed, outlives a reload, and ends', { skip }, async (t) => {
  const seen: string[] = []
  const login = { url: '/login', refreshUrl: '/refresh', logoutUrl: '/logout' }
  const authorize = ({ headers }) => {
    if (!headers.authorization || seen.includes('revoked')) throw refusal(401, 'Unknown')
    return true
  }
  const tab = await visit(
    t,
    { login, access: { matrix: () => matrixOf(), authorize } },
    {
      document: { components: { securitySchemes: { bearer: { type: 'http', scheme: 'bearer' } } } },
      setup(app) {
        echo(app, '/notes', { security: [{ bearer: [] }] })
        app.post('/login', ({ body }) => {
          if (body.password !== 'right') throw refusal(401, 'Wrong name or password')
          return { data: { accessToken: 'first', refreshToken: 'spare', expiresIn: 600 } }
        })
        app.post('/refresh', ({ body }) => ({
          accessToken: `from-${body.refreshToken}`,
          expiresIn: 600,
        }))
        app.post('/logout', ({ headers }) => seen.push(headers.authorization))
      },
    },
  )
  const { page, click, see } = tab
  const kept = () => page.evaluate(() => JSON.stringify(sessionStorage))
  await page.clock.install()
  await page.goto('/docs#get-notes')
  await see('Needs credentials')
  await logIn(tab, 'wrong')
  await see('Wrong name or password')
  await page.keyboard.press('Escape')
  await logIn(tab)
  await see('Log out')
  t.notMatch(await kept(), 'spare', 'the refresh token is not stored')
  await page.clock.fastForward(500_000)
  await waitFor(async () => (await kept()).includes('from-spare'))
  t.match(await send(tab), { caller: 'Bearer from-spare' })

  await page.locator('#link-auth').click()
  await click('button', 'REMOVE')
  await page.locator('#link-get-notes').click()
  t.match(await send(tab), { caller: 'nobody' }, 'the token can be left out')

  await page.reload()
  t.match(await send(tab), { caller: 'Bearer from-spare' })
  await click('button', 'Log out')
  await page.getByText('Response Status').waitFor({ state: 'hidden' })
  t.match(await send(tab), { caller: 'nobody' })
  t.equal(await waitFor(() => seen[0]), 'Bearer from-spare')
  t.equal(await kept(), '{}')

  await click('link', 'Access')
  await see('Log in to see the access matrix')
  await logIn(tab)
  await see('lacks role writer')
  seen.push('revoked')
  await page.reload()
  await see('Your session has ended')
})

t.test('traffic sorts, survives an outage, and is not polled unseen', { skip }, async (t) => {
  let answer = () => trafficOf()
  const traffic = {
    report: () => answer(),
    authorize: ({ headers }) => headers.authorization === 'Bearer pasted',
  }
  const { page, click, see } = await visit(t, { traffic })
  const order = () => page.locator('.figures tbody code').allInnerTexts()
  const soon = (text) =>
    waitFor(async () => {
      await page.clock.runFor(2000)
      return page.getByText(text).first().isVisible()
    })
  await page.clock.install()
  await page.addInitScript(() => {
    const original = fetch
    window.polls = 0
    window.fetch = (url, ...rest) => {
      if (String(url).endsWith('traffic.json')) window.polls++
      return original(url, ...rest)
    }
  })
  async function pollsInAMinute() {
    const before = await page.evaluate(() => window.polls)
    await page.clock.fastForward(60_000)
    return (await page.evaluate(() => window.polls)) - before
  }

  await page.goto('/docs?page=traffic')
  await click('button', 'Use a token')
  await page.getByLabel('Bearer token').fill('Bearer pasted')
  await page.keyboard.press('Enter')
  await see('No requests yet')
  answer = () =>
    trafficOf([
      ['/a', 5, 100],
      ['/b', 30, 9],
      ['/c', 7, 20],
    ])
  await soon('/a')
  t.same(await order(), ['/b', '/c', '/a'])
  await click('button', 'p95')
  t.same(await order(), ['/a', '/c', '/b'])
  await page.keyboard.press('Enter')
  t.same(await order(), ['/b', '/c', '/a'])

  answer = () => Promise.reject(refusal(503, 'Out of order'))
  await soon('out of date')
  t.equal((await order()).length, 3, 'the last figures stay')
  answer = () => trafficOf([['/later', 1, 1]])
  await soon('/later')

  await click('button', 'Pause')
  t.equal(await pollsInAMinute(), 0)
  await click('button', 'Resume')
  await click('link', 'Reference')
  await see('No routes yet')
  t.equal(await pollsInAMinute(), 0)
  await page.goBack()
  await see('/later')
})

t.test(
  'on a phone, in either theme, nothing spills and a failure can be retried',
  { skip },
  async (t) => {
    let isDown = true
    const long = `/${'long'.repeat(30)}`
    const matrix = () => (isDown ? Promise.reject(refusal(503, 'Out of order')) : matrixOf(long))
    const options = {
      title: 'A title that is much too long for the screen of a phone',
      access: { matrix, ...openToAll },
      traffic: { report: () => trafficOf([[long, 1, 1]]), ...openToAll },
    }
    const phone = { viewport: { width: 340, height: 700 }, colorScheme: 'dark' }
    const { page, click, see } = await visit(t, options, { setup: (app) => echo(app, long) }, phone)
    const spills = () =>
      page
        .locator('html, .content, .main-content')
        .evaluateAll((nodes) => nodes.some((node) => node.scrollWidth > node.clientWidth))
    const background = () =>
      page.locator('rapi-doc').evaluate((node) => getComputedStyle(node).backgroundColor)

    await page.goto('/docs')
    await see('OpenAPI')
    t.notOk(await spills(), 'reference')
    t.equal(await background(), 'rgb(16, 18, 24)')
    await click('button', 'Switch to the light theme')
    await page.reload()
    await see('OpenAPI')
    t.equal(await background(), 'rgb(247, 248, 250)', 'the choice is kept')

    await click('link', 'Access')
    await see('Out of order')
    isDown = false
    await click('button', 'Try again')
    await see('2 of 2 routes, 1 public')
    t.notOk(await spills(), 'access')
    await page.getByLabel('Public only').check()
    await see('1 of 2 routes')
    await page.getByLabel('Filter routes').fill('post')
    await see('No route matches')
    await click('link', 'Traffic')
    await see('Requests a second')
    t.notOk(await spills(), 'traffic')
  },
)
