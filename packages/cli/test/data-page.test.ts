import { launchBrowser, openDataPage, skipWithout } from '@portcullis/testing'
import t from 'tap'
import { sqlDatabase } from './databases.js'
import { serve } from './serving.js'

const password = 'a password for tests'

t.test('the Data page of serve', { skip: skipWithout('chromium') }, async (t) => {
  const url = await sqlDatabase(t, 'sqlite', [
    'create table orders (shop text, number integer, title text not null, primary key (shop, number))',
    `create table lines (shop text not null, number integer not null, position integer not null,
      serial bigint, price decimal(15, 2), note text, extra json,
      primary key (shop, number, position), foreign key (shop, number) references orders)`,
    `create table "R&D costs" (id integer primary key, "limit" integer, "<b>a.b</b>" text, day date)`,
    'create view sizes as select shop, count(*) as size from lines group by shop',
    `insert into orders values ('a/b é', 1, 'Chairs'), ('north', 1, 'Tables'), ('north', 2, 'Lamps')`,
    `insert into lines values ('a/b é', 1, 1, 9007199254740993, 10.5, 'one' || char(13, 10) || 'two',
      '{"long":12345678901234567890,"gone":1}')`,
    `insert into "R&D costs" values (1, 5, '<i>x</i>', '2027-01-31'), (2, 6, '', 'some day')`,
  ])
  const { base, send } = await serve(t, [url, '--write'], { ADMIN_PASSWORD: password })
  const tab = await openDataPage(t, await launchBrowser(t), base)
  const { page, click, see, seeColumn, control, panel, press, submit } = tab

  await t.test('it comes first, and a link to a route still opens the reference', async (t) => {
    await page.goto('/docs#overview')
    await see('VALIDATION_FAILED')
    await page.goto('/')
    await see('Log in to see the data')
    await tab.logIn('admin', password)
    await see('1 record')
    const names = await page.locator('.resources a').allTextContents()
    t.same(names, ['lines', 'orders', 'R&D costs', 'sizes'])
  })

  await t.test('a composite key leads both ways', async () => {
    await seeColumn('number', ['Chairs 1'])
    await click('link', 'Chairs')
    await panel.getByRole('heading', { name: 'Chairs' }).waitFor()
    await click('link', 'lines a/b é / 1 / 1')
    await panel.getByText('9007199254740993').waitFor()
  })

  await t.test('an edit keeps every digit and line break', async (t) => {
    await press('Edit')
    await control('serial').fill('9007199254740995')
    await control('price').fill('1234567890123.456')
    await control('note').fill('one\ntwo\nthree')
    await press('Save')
    await page.locator('[aria-invalid=true]:focus').waitFor()
    t.equal(await control('price').getAttribute('aria-invalid'), 'true')
    await control('price').fill('1234567890123.45')
    const changed = {
      serial: '9007199254740995',
      price: '1234567890123.45',
      note: 'one\r\ntwo\r\nthree',
    }
    t.same(JSON.parse(await submit('Save')), changed)
    await seeColumn('serial', [changed.serial])
    await seeColumn('price', [changed.price])

    await press('Edit')
    const extra = await control('extra').inputValue()
    t.match(extra, '12345678901234567890')
    await control('extra').fill(extra.replace('"gone":1', '"blank":null'))
    await submit('Save')
    await panel.getByText(/^\{"long":"?12345678901234567890"?,"blank":null\}$/).waitFor()
    await press('Close')
  })

  await t.test('the picker fills every part of a key', async (t) => {
    await click('link', 'lines')
    await click('button', 'New record')
    await tab.pick('number', 'lam', 'Lamps')
    await control('position').fill('7')
    t.same(JSON.parse(await submit('Create')), { shop: 'north', number: 2, position: 7 })
    await seeColumn('number', ['Chairs 1', 'Lamps 2'])
  })

  await t.test('a file merges by that key, and a record that is referred to stays', async (t) => {
    await click('link', 'orders')
    await see('3 records')
    await tab.drop((await tab.exported('CSV')).replace('Tables', 'Desks'))
    await see('Nothing was imported')
    await control('Rows that exist already').selectOption('shop,number')
    await press('Import 3 rows')
    await seeColumn('title', ['Chairs', 'Desks', 'Lamps'])
    for (const [name, outcome] of [
      ['Lamps', '.panel .problem:not(:empty)'],
      ['Desks', '.toast:has-text("Deleted")'],
    ]) {
      await tab.visit('orders')
      await click('button', `Open ${name}`)
      await press('Delete')
      await press('Yes, delete')
      await page.locator(outcome).waitFor()
    }
    t.equal((await send('GET /api/orders/count')).body.data.count, 2)
  })

  await t.test('a view is sorted, filtered, charted and exported, and not written', async (t) => {
    await click('link', 'sizes')
    await seeColumn('shop', ['a/b é', 'north'])
    await click('button', 'shop')
    await page.locator('[aria-sort=ascending] button').click()
    await seeColumn('shop', ['north', 'a/b é'])
    await tab.filter('shop', 'starts with', 'NO')
    await seeColumn('shop', ['north'])
    t.match(await tab.exported('NDJSON'), /^\{"shop":"north","size":"?1"?\}\n$/)
    await click('button', 'Chart')
    await page.locator('.bars').getByText('north').waitFor()
    t.equal(await page.getByRole('button', { name: /^(New record|Import|Open )/ }).count(), 0)
  })

  await t.test('odd names and values that do not fit are shown as they are', async (t) => {
    await click('link', 'R&D costs')
    await seeColumn('<b>a.b</b>', ['<i>x</i>', 'empty'])
    await tab.filter('limit', 'is', '6')
    await seeColumn('day', ['some day'])
    await click('button', 'Open 2')
    await press('Edit')
    t.equal(await control('day').inputValue(), 'some day')
    await control('<b>a.b</b>').fill('y')
    t.equal(await submit('Save'), '{"<b>a.b</b>":"y"}')
    await seeColumn('<b>a.b</b>', ['y'])
  })

  t.same(tab.faults(), [])
})
