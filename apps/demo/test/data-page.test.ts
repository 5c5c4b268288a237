import { execFileSync } from 'node:child_process'
import { launchBrowser, openDataPage, skipWithout } from '@portcullis/testing'
import t from 'tap'
import { caller, newCity, openDemo, password, signedIn } from './support.js'

const app = await openDemo(t)
const [alice, bob, admin] = await Promise.all(
  ['alice', 'bob', 'admin'].map((name) => signedIn(app, name)),
)

t.test('each caller is told only of the routes that the gate would open', async (t) => {
  const ask = async (call) => {
    const { isKnown, routes, headers } = await call('GET', '/docs/caller.json')
    const has = (method, url) =>
      routes.some((route) => route.method === method && route.url === url)
    const cache = headers['cache-control']
    return [cache, isKnown, has('GET', '/api/trips'), has('DELETE', '/api/cities/:id')]
  }
  t.same(await ask(caller(app)), ['no-store', false, false, false])
  t.same(await ask(alice), ['no-store', true, true, false])
  t.same(await ask(admin), ['no-store', true, true, true])
})

t.test('the Data page in Chromium', { skip: skipWithout('chromium') }, async (t) => {
  const origin = await app.listen({ port: 0, host: '127.0.0.1' })
  const browser = await launchBrowser(t)
  await app.resource('countries').createMany([
    { code: 'FR', name: 'France', continent: 'EU' },
    { code: 'BR', name: 'Brazil', continent: 'SA' },
  ])
  const villages = Array.from({ length: 50 }, (_, at) => `Village ${at}`)
  const [lyon] = await app
    .resource('cities')
    .createMany([
      newCity({ name: 'Lyon', population: 472_317, curatorNotes: 'Kept from alice' }),
      newCity({ name: 'São Paulo', country: 'BR', population: 10_021_295 }),
      ...villages.map((name, population) => newCity({ name, population })),
    ])
  await bob('POST', '/api/trips', { title: 'Of bob', startsAt: '2027-01-05T00:00:00Z' })

  async function open(t, user, query, options?) {
    const tab = await openDataPage(t, browser, origin, options)
    await tab.visit(query)
    if (user) await tab.logIn(user, password)
    return tab
  }

  for (const [user, call] of Object.entries({ alice, admin })) {
    const isAdmin = user === 'admin'

    await t.test(`${user} browses`, async (t) => {
      const tab = await open(t, user, 'cities')
      const { page, click, see, seeColumn, control, panel } = tab
      await see('52 records')
      await seeColumn('name', ['Lyon', 'São Paulo', ...villages.slice(0, 48)])
      t.equal(await page.getByText('Kept from alice').count(), Number(isAdmin))
      t.equal(await page.getByRole('button', { name: 'New record' }).count(), Number(isAdmin))

      await click('button', 'population')
      await seeColumn('name', villages)
      await click('button', 'Next')
      await seeColumn('name', ['Lyon', 'São Paulo'])
      await see('51–52')
      await click('button', 'Previous')
      await seeColumn('name', villages)

      await control('Search cities').fill('sao')
      await seeColumn('country', ['Brazil BR'])
      await control('Search cities').fill('atlantis')
      await see('No record matches')
      await click('button', 'Clear filters')
      await see('52 records')
      await tab.filter('population', '≥', '1000')
      await seeColumn('name', ['Lyon', 'São Paulo'])
      await click('button', 'Columns')
      for (const name of ['location.lat', 'location.lon']) await control(name).uncheck()
      await page.keyboard.press('Escape')
      await page.reload()
      await seeColumn('name', ['Lyon', 'São Paulo'])
      await seeColumn('location.lat', [])

      await click('button', 'Copy as curl')
      await see('Copied')
      const command = await page.evaluate(() => navigator.clipboard.readText())
      // A shell splits the command, so that the test needs no curl.
      const words = execFileSync('sh', ['-c', `printf '%s\\n' ${command}`], { encoding: 'utf8' })
      const [program, , url, , header] = words.split('\n')
      t.equal(program, 'curl')
      const { data } = await (await fetch(url, { headers: [header.split(': ')] })).json()
      t.match(data, [{ name: 'Lyon', location: undefined }, { name: 'São Paulo' }])
      t.equal('curatorNotes' in data[0], isAdmin, 'the command runs as the visitor')
      const file = await tab.exported('CSV')
      t.match(file, /^id,name,country,population,featured.*\r?\n1,Lyon,.*\r?\n2,São Paulo,.*\s*$/)

      await click('button', 'Chart')
      await control('Measure').selectOption('sum.population')
      await see('10,021,295')
      t.same(await page.locator('.bars li').allTextContents(), [
        'Brazil10,021,295',
        'France472,317',
      ])
      await page.locator('.bars').getByText('France').click()
      await seeColumn('name', ['Lyon'])

      await click('link', 'France')
      await panel.getByRole('heading', { name: 'France' }).waitFor()
      await click('link', 'Show all 51')
      await see('51 records')
      t.same(tab.faults(), [])
    })

    await t.test(`${user} writes`, async (t) => {
      const tab = await open(t, user, 'trips&sort=title')
      const { page, click, see, seeColumn, control, panel, press, submit } = tab
      const others = isAdmin ? ['Of bob'] : []
      await see(isAdmin ? '1 record' : 'No trips yet')
      await see('Live')

      await click('button', 'New record')
      await control('budget').fill('a lot')
      await press('Create')
      await see('must be a number')
      await control('budget').fill('900.5')
      await press('Create')
      await panel
        .locator('#control-0[aria-invalid=true]:focus + small', { hasText: 'is required' })
        .waitFor()
      const title = '<img src=x> Away'
      await control('title').fill(title)
      await control('startsAt').fill('2027-03-01T09:30')
      await tab.pick('cityId', 'lyo', 'Lyon')
      const startsAt = '2027-03-01T09:30:00Z'
      t.same(JSON.parse(await submit('Create')), {
        title,
        budget: 900.5,
        startsAt,
        cityId: lyon.id,
      })
      await seeColumn('title', [title, ...others])
      const [{ id }] = (await call('GET', '/api/trips?budget=900.5')).data

      await click('button', `Open ${title}`)
      await press('Edit')
      await control('title').fill('Mine')
      await call('PATCH', `/api/trips/${id}`, { title: 'Also theirs', status: 'done' })
      await seeColumn('title', ['Also theirs', ...others])
      await press('Save')
      await see('Someone else changed this record')
      t.same(await panel.locator('.conflict tbody tr').allInnerTexts(), [
        `title\t${title}\tAlso theirs\tMine`,
        'status\tdraft\tdone\tuntouched',
      ])
      t.equal(await control('title').inputValue(), 'Mine')
      t.equal(await submit('Save'), '{"title":"Mine"}')
      t.match((await call('GET', `/api/trips/${id}`)).data, { title: 'Mine', status: 'done' })
      await click('link', 'History')
      await see('Also theirs → Mine')
      await see(`Created by ${user}`)
      t.equal(await page.locator('.data img').count(), 0, 'stored text stays text')

      await press('Delete')
      await call('PATCH', `/api/trips/${id}`, { budget: 1 })
      await press('Yes, delete')
      await see('so it was not deleted')
      await see('900.5 → 1')
      await click('link', 'Details')
      await panel.locator('dd', { hasText: /^1$/ }).waitFor()
      await press('Delete')
      await press('Yes, delete')
      await see('Deleted Mine')
      t.equal((await call('GET', `/api/trips/${id}`)).status, 404)

      await tab.drop('title,budget\nA,1\nB,lots\n')
      await see('Nothing was imported')
      t.match(await panel.locator('tbody tr').allInnerTexts(), [/^3\tbudget\tmust be a number/])
      await tab.drop('title,startsAt\nA,2027-05-01T00:00:00Z\nB,2027-05-02T00:00:00Z\n')
      await see('Ready to import: 2 new')
      t.equal((await call('GET', '/api/trips/count')).data.count, others.length, 'a dry run')
      await press('Import 2 rows')
      await seeColumn('title', ['A', 'B', ...others])

      await click('button', 'Chart')
      await control('Group by').selectOption('month(startsAt)')
      await page.locator('canvas').waitFor()
      const months = await page.locator('.graph li').allTextContents()
      t.same(months, [...(isAdmin ? ['2027-01: 1'] : []), '2027-05: 2'])
      await call('DELETE', '/api/trips?title[in]=A,B')
      await seeColumn('title', others)
      t.same(tab.faults(), [])
    })
  }

  await t.test('admin deletes and restores, by keyboard on a dark phone', async (t) => {
    await admin('POST', '/api/tours', {
      code: 'A',
      title: 'Walk',
      price: '9999999999.90',
      seats: 2,
    })
    const phone = { viewport: { width: 375, height: 700 }, colorScheme: 'dark' }
    const tab = await open(t, 'admin', 'tours', phone)
    const { page, see, seeColumn } = tab
    async function tabTo(name) {
      const target = page.getByRole('button', { name, exact: true })
      await target.waitFor()
      for (let presses = 0; presses < 60; presses++) {
        if (await target.evaluate((node) => node === document.activeElement)) return
        await page.keyboard.press('Tab')
      }
      throw new Error(`Tab does not reach ${name}`)
    }
    async function use(...names) {
      for (const name of names) {
        await tabTo(name)
        await page.keyboard.press('Enter')
      }
    }
    await seeColumn('price', ['9999999999.90'])
    t.ok(await page.locator('.data main').evaluate((node) => node.scrollWidth <= 375))
    await use('Open Walk')
    await see('Referred to by')
    await page.keyboard.press('Escape')
    await page.locator('[aria-label="Open Walk"]:focus').waitFor()
    await use('Open Walk', 'Delete', 'Yes, delete')
    await see('No tours yet')
    await use('Undo')
    await seeColumn('title', ['Walk'])
    await admin('DELETE', '/api/tours/1')
    await use('Deleted', 'Restore')
    await see('Nothing is deleted')
    t.equal((await admin('GET', '/api/tours/1')).status, 200)
    t.same(tab.faults(), [])
  })

  await t.test('refusals and failures say what to do, and lose nothing typed', async (t) => {
    const tab = await open(t, undefined, 'trips')
    const { page, click, see, control, press } = tab
    const listed = () => page.locator('.resources a').allTextContents()
    await see('Log in to see trips')
    t.same(await listed(), ['cities', 'countries', 'tours'])
    await tab.logIn('alice', password)
    await click('button', 'New record')
    t.same(await listed(), ['bookings', 'cities', 'countries', 'tours', 'trips'])

    await control('title').fill('Typed before the session ended')
    const token = await page.evaluate(() => JSON.parse(Object.values(sessionStorage)[0]).token)
    await caller(app)('POST', '/auth/logout', undefined, { authorization: `Bearer ${token}` })
    await press('Create')
    await see('Your session has ended')
    await tab.logIn('alice', password)
    t.equal(await control('title').inputValue(), 'Typed before the session ended')
    await press('Discard')

    await tab.visit('tours&deleted=only')
    await see('This account may not see tours')
    await tab.visit('cities&nothing[eq]=1')
    await see('nothing is not a known field')
    await click('button', 'Reset the view')
    await see('52 records')
    await page.context().setOffline(true)
    await click('button', 'Refresh')
    await see('The server did not answer')
    await page.context().setOffline(false)
    await click('button', 'Try again')
    await see('Lyon')
    await tab.visit('cities&record=999')
    await see('There is no such record')
    await tab.visit('planets')
    await see('There is no resource named planets')
    t.same(tab.faults(), [])
  })
})
