import { readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import t from 'tap'
import { sqlDatabase } from './databases.ts'
import { finish, serve } from './serving.ts'

const shop = [
  'create table album (code varchar(10) primary key, title varchar(40), price decimal(6,2), sold date)',
  'create view priced as select price from album',
  "insert into album values ('007', 'Björk', 19.9, '2027-03-04'), ('b', '', 5, null)",
]
const exported = '\ufeffcode,title,price,sold\r\n007,Björk,19.90,2027-03-04\r\nb,"",5.00,\r\n'

t.test('portcullis export and import', async (t) => {
  const [source, target] = [
    await sqlDatabase(t, 'sqlite', shop),
    await sqlDatabase(t, 'sqlite', shop.slice(0, 1)),
  ]
  const cwd = t.testdir()
  const run = (...words) => finish(words, {}, { cwd })

  t.match(await run('export', source, 'album', 'a.xlsx'), {
    code: 0,
    error: /Exporting 2 rows\nExported 2 rows to a.xlsx/,
  })
  t.match(await run('import', target, 'album', 'a.xlsx'), {
    code: 0,
    out: /^Created 2 and updated 0.\nRead with format "xlsx"/,
    error: /Checking .*\nWriting \[#+\] 2 of 2 rows/,
  })
  t.equal((await run('export', target, 'album')).out, exported)
  t.equal(
    (await run('export', source, 'priced', '--format', 'ndjson', '--query', 'price[gt]=6')).out,
    '{"price":"19.90"}\n',
  )

  writeFileSync(join(cwd, 'b.csv'), 'Code;Sold\nb;03/04/2027\n')
  const merge = ['import', target, 'album', 'b.csv', '--on-conflict', 'code']
  t.match(await run(...merge), {
    code: 1,
    error: /Row 2: sold .*--date-order=dmy.*\nportcullis: nothing was imported/,
  })
  t.match(await run(...merge, '--date-order', 'dmy', '--dry-run'), {
    code: 0,
    out: /would have created 0 and updated 1/,
  })

  const mistakes = [
    [['export', source, 'album', 'b.csv', '--query', 'nope=1'], /nope is not a known field/],
    [['export', source, 'album', 'a.txt'], /must end in/],
    [['export', source, 'albums'], /albums/],
    [['export', source, 'album', '--dry-run'], /not a flag of export/],
    [['import', source, 'priced', 'b.csv'], /no key/],
    [['import', source, 'album', 'absent.csv'], /no such file/],
  ]
  for (const [words, error] of mistakes) t.match(await run(...words), { code: 1, error })
  t.same(readdirSync(cwd), ['a.xlsx', 'b.csv'])
  t.match(readFileSync(join(cwd, 'b.csv'), 'utf8'), /^Code/, 'a failed export leaves the old file')

  const { send } = await serve(t, [target, '--write'])
  t.match((await send('POST /api/album/import?onConflict=code', exported, 'text/csv')).body.data, {
    created: 0,
    updated: 2,
  })
})

t.test(
  'an import says when rows lose their ids, and a merge keeps what no file shows',
  async (t) => {
    const table = 'create table notes (id integer primary key, at datetime, data json)'
    const row = `insert into notes values (7, '2024-06-01 10:00:00.123456', '{"n":12345678901234567890}'), (8, null, 'null')`
    const [source, target] = [
      await sqlDatabase(t, 'sqlite', [
        table,
        row,
        "create view raw as select id, '' || at as at, '' || data as data from notes",
      ]),
      await sqlDatabase(t, 'sqlite', [table]),
    ]
    const cwd = t.testdir()
    const run = async (...words) => (await finish(words, {}, { cwd })).out
    const stored = await run('export', source, 'raw')
    t.match(stored, /\.123456,.*:12345678901234567890}/)
    await run('export', source, 'notes', 'a.csv')
    const merge = (url) => run('import', url, 'notes', 'a.csv', '--on-conflict', 'id')
    t.match(await merge(target), /^Created 2 .*another id than in the file: 2\./s)
    t.match(await merge(source), /^Created 0 and updated 2\.\nRead with [^\n]*\n$/)
    t.equal(await run('export', source, 'raw'), stored)
  },
)
