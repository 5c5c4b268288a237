import t from 'tap'
import { nullable, places, serve, types, unzip, workbook, zip } from './support.ts'

const schema = {
  ...places,
  properties: { ...places.properties, long: nullable('string', { format: 'int64' }), free: {} },
}
const { app, read, resource, download } = await serve(t, { schema })
const readSheet = async (rows, options = {}, query = '') =>
  read(await workbook({ Data: rows }, options), query, types.xlsx)
const styled = (style, value) => `<c s="${style}"><v>${value}</v></c>`

t.test('a workbook as Excel saves it', async (t) => {
  const strings = ['<r><t>Tō</t></r><r><t>kyō_x000D_x</t></r><rPh><t>トウキョウ</t></rPh>']
  const reply = await readSheet(
    [
      ['Places'],
      [],
      [null, 'Name', 'Post code', 'people', 'price', 'open', 'founded', 'seen at'],
      [
        null,
        '<c t="s"><v>0</v></c>',
        styled(3, 7),
        '1,234,567',
        '<c><v>19.899999999999999</v></c>',
        '<c t="b"><v>1</v></c>',
        styled(1, 46477),
        styled(2, 46477.75),
      ],
      [
        null,
        ' b ',
        8001,
        '<c><f>1+1</f><v>2</v></c>',
        '<c><v>0.30000000000000004</v></c>',
        0,
        '31 Mar 2027',
        '<c t="str"><f>""</f><v></v></c>',
      ],
      [null, '<c s="5" t="inlineStr"><is><t> c </t></is></c>', styled(4, 0.5)],
    ],
    { strings },
  )
  t.strictSame(reply.records, [
    {
      name: 'Tōkyō\rx',
      postCode: '00007',
      people: 1234567,
      price: '19.9',
      open: true,
      founded: '2027-03-31',
      seenAt: '2027-03-31T18:00:00.000Z',
    },
    { name: 'b', postCode: '8001', people: 2, price: '0.3', open: false, founded: '2027-03-31' },
    { name: ' c ', postCode: '12:00:00' },
  ])
  t.has(reply.read, { format: 'xlsx', sheet: 'Data', headerRow: 3 })
  const old = await readSheet(
    [
      ['name', 'founded'],
      ['a', styled(1, 46477 - 1462)],
    ],
    { settings: 'date1904="1"' },
  )
  t.equal(old.records[0].founded, '2027-03-31')
})

t.test('cells of a workbook that have no sure value', async (t) => {
  const cases = [
    ['area', '<c t="e"><v>#N/A</v></c>', /error #N\/A/],
    ['area', '<c><f>1+1</f></c>', /no result/],
    ['area', styled(1, 46477), /formatted as a date/],
    ['long', '<c><v>9.00719925474099E+15</v></c>', /last digits/],
    ['postCode', '<c><v>4111111111111110</v></c>', /last digits/],
    ['founded', styled(1, 60), /March 1900/],
  ]
  for (const [field, cell, message] of cases) {
    t.match(
      (
        await readSheet([
          ['name', field],
          ['a', cell],
        ])
      ).details,
      [{ row: 2, field, message }],
      cell,
    )
  }
  const rows = '<row><c t="str"><v>name</v></c></row><row><c><v>1</v></c></row>'
  const more = {
    'xl/Data.xml': `<worksheet><sheetData>${rows}</sheetData><mergeCells><mergeCell ref="B2:B3"/></mergeCells></worksheet>`,
  }
  t.match((await readSheet([], { more })).details, [{ row: 2, message: /merged cells B2:B3/ }])
})

t.test('the sheet is the one whose header fits', async (t) => {
  const sheet = (name) => [['name', 'people', 'area'], [name]]
  const send = async (sheets, query = '') => read(await workbook(sheets), query, types.xlsx)
  t.same((await send({ Notes: [['Name', 'Ada']], Data: sheet('a') })).records, [{ name: 'a' }])
  const two = { A: sheet('a'), B: sheet('b') }
  t.match(await send(two), { status: 400, message: /sheet is needed.*"A", "B"/ })
  t.same((await send(two, 'sheet=B')).records, [{ name: 'b' }])
  t.match(await send(two, 'sheet=C'), { status: 400, message: /one of "A", "B"/ })
})

t.test('a file that is no whole workbook', async (t) => {
  const whole = await workbook({ Data: [['name'], ['a']] })
  const files = [
    whole.subarray(0, -30),
    await zip({ 'a.txt': 'a' }),
    await workbook({ Data: [] }, { more: { 'xl/Data.xml': '<worksheet><sheetData><row>' } }),
    await workbook({ Data: [['name'], ['<c t="s"><v>9</v></c>']] }),
    'name\na',
  ]
  for (const file of files)
    t.match(await read(file, '', types.xlsx), { status: 400, message: /not a whole xlsx/ })
  t.match(await read(Buffer.from('d0cf11e0a1b11ae1', 'hex')), {
    status: 415,
    message: /xls workbook/,
  })
})

t.test('NDJSON is read as a POST is', async (t) => {
  const send = (text, query = '') => read(text, query, types.ndjson)
  const reply = await send(
    '\ufeff{"id":9,"name":"a","long":9007199254740993}\r\n \r{"name":"b","free":[1]}',
  )
  t.strictSame(reply.records, [
    { name: 'a', long: '9007199254740993' },
    { name: 'b', free: [1] },
  ])
  const bad = [
    '{"name":"a","people":"1"}',
    '',
    '[]',
    '{"name":',
    '{"name":"a","x":1}',
    '{"name":"a","free":{"n":9007199254740993}}',
  ]
  t.match((await send(bad.join('\n'))).details, [
    { row: 1, field: 'people' },
    { row: 3, message: /one JSON object/ },
    { row: 4, message: /not valid JSON/ },
    { row: 5, field: 'x' },
    { row: 6, message: /more digits/ },
  ])
  t.match(await send('{"name":"a","x":1}', 'ignoreUnknown=true'), {
    created: 1,
    read: { ignoredColumns: ['x'] },
  })
})

t.test('an upload in a form', async (t) => {
  const url = `${await app.listen({ port: 0, host: '127.0.0.1' })}/places/import`
  async function post(...parts) {
    const body = new FormData()
    for (const part of parts) body.append(...part)
    const reply = await fetch(url, { method: 'POST', body })
    return { status: reply.status, ...(await reply.json()) }
  }
  const dry = ['dryRun', 'true']
  const file = (content, name, type = '') => ['file', new Blob([content], { type }), name]
  const csv = file('name\na', 'a.CSV', 'application/vnd.ms-excel')
  t.match(await post(csv, dry), { data: { created: 1, dryRun: true, read: { format: 'csv' } } })
  t.match(await post(dry, file('{"name":"a"}', 'a.txt')), { data: { read: { format: 'ndjson' } } })
  t.match(await post(dry, file(await workbook({ A: [['name'], ['a']] }), 'a.csv', types.csv)), {
    data: { read: { format: 'xlsx' } },
  })
  t.match(await post(csv, csv), { status: 400, message: /only one file/ })
  t.match(await post(dry), { status: 400, message: 'file is required' })
  t.match(await post(csv, ['dryrun', 'true']), {
    status: 400,
    message: /dryrun is not a parameter/,
  })
  const cut =
    '--b\r\nContent-Disposition: form-data; name="file"; filename="a.csv"\r\n\r\nname\na\n'
  t.match(await read(cut, '', 'multipart/form-data; boundary=b'), {
    status: 400,
    message: /whole multipart/,
  })
  t.match(await read(cut, '', 'multipart/form-data'), { status: 400 })
  t.equal(await resource.count(), 0)
})

t.test('bad parameters are named', async (t) => {
  for (const query of [
    'dryRun=yes',
    'dry=true',
    'encoding=hex',
    'separator=ab',
    'decimal=x',
    'timeZone=Mars',
    'centuryStart=19',
    'onConflict=name',
    'sheet=a&sheet=b',
  ]) {
    t.match(
      await read('name\na', query),
      { status: 400, details: [{ field: query.split('=')[0] }] },
      query,
    )
  }
  t.equal((await read('{}', '', 'application/json')).status, 415)
  for (const query of ['format=pdf', 'limit=1', 'fields=nope', 'people=x'])
    t.equal((await download(query)).statusCode, 400, query)
})

t.test('what an export looks like', async (t) => {
  await resource.createMany([
    {
      name: '=1+1',
      people: 2,
      area: -1.5,
      price: '19.90',
      long: '9007199254740993',
      founded: '2027-03-31',
    },
    { name: 'Zoë, "Z"', postCode: '', people: 1, price: '-12345678901234567.89' },
    { name: 'Left out', people: 0 },
  ])
  const query = 'people[gt]=0&sort=-people&fields=name,postCode,area,price,long,founded'
  const csv = await download(query)
  t.has(csv.headers, {
    'content-type': 'text/csv; charset=utf-8',
    'content-disposition': 'attachment; filename="places.csv"',
  })
  t.equal(
    csv.body.replace(/^\d+,/gm, '#,'),
    '\ufeffid,name,postCode,area,price,long,founded\r\n' +
      "#,'=1+1,,-1.5,19.90,9007199254740993,2027-03-31\r\n" +
      '#,"Zoë, ""Z""","",,-12345678901234567.89,,\r\n',
  )
  const sheet = await unzip(
    (await download(`format=xlsx&${query}`)).rawPayload,
    'xl/worksheets/sheet1.xml',
  )
  t.notMatch(sheet, '<f>')
  for (const part of [
    '>=1+1</t>',
    '<v>19.90</v>',
    '>9007199254740993</t>',
    '>-12345678901234567.89</t>',
    '<v>46477</v>',
  ])
    t.match(sheet, part)
  t.equal((await download('people=9&fields=name')).body, '\ufeffid,name\r\n')
  t.match(await app.inject({ method: 'HEAD', url: '/places/export' }), {
    statusCode: 200,
    body: /^$/,
  })
})
