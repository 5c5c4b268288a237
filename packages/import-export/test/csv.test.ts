import iconv from 'iconv-lite'
import t from 'tap'
import { nullable, serve, types } from './support.ts'

const { read } = await serve(t)

const clean =
  'name,postCode,people,area,open,founded\n' +
  'São Paulo,007,12345678,1521.11,true,1554-01-25\n' +
  '"Zürich, ZH",8001,1234,87.88,false,1218-03-04\n'
const records = [
  {
    name: 'São Paulo',
    postCode: '007',
    people: 12345678,
    area: 1521.11,
    open: true,
    founded: '1554-01-25',
  },
  {
    name: 'Zürich, ZH',
    postCode: '8001',
    people: 1234,
    area: 87.88,
    open: false,
    founded: '1218-03-04',
  },
]
const separated = (separator) => clean.replace(/,(?! )/g, separator)

t.test('a file as people save it gives the same records', async (t) => {
  const cases = {
    clean: [
      clean,
      { format: 'csv', encoding: 'utf-8', separator: ',', decimal: '.', headerRow: 1 },
    ],
    'a byte-order mark': [`\ufeff${clean}`],
    'UTF-16': [
      Buffer.from(`\ufeff${separated('\t')}`, 'utf16le'),
      { encoding: 'utf-16le', separator: '\t' },
    ],
    'UTF-16 with no mark': [Buffer.from(clean, 'utf16le').swap16(), { encoding: 'utf-16be' }],
    'windows-1252': [Buffer.from(clean, 'latin1'), { encoding: 'windows-1252' }],
    'accents apart': [clean.normalize('NFD'), { accents: 'composed' }],
    CRLF: [clean.replaceAll('\n', '\r\n')],
    CR: [clean.replaceAll('\n', '\r').trim()],
    'mixed line ends': [clean.replace('\n', '\r\n')],
    'a sep= line': [`sep=|\r\n${separated('|')}`, { separator: '|', headerRow: 1 }],
    'a title': [`Places, by name\n\nName,export\n,,\n${clean}`, { headerRow: 5 }],
    'empty rows and columns': [clean.replace(/^(?=.)/gm, ',').replaceAll('\n', ',\n  \n,,,\n')],
    'spaces after separators': [separated(', ')],
    'other headers': [clean.replace('name,postCode,people', ' NAME ,Post_code,Peo ple')],
    'a read-only column': [
      clean.replace(/^(?=.)/gm, 'x,').replace('x', 'id'),
      { ignoredColumns: ['id'] },
    ],
    German: [
      'name;post code;people;area;open;founded\nSão Paulo;007;12.345.678;1.521,11;WAHR;25.01.1554\nZürich, ZH;8001;1.234;87,88;FALSCH;04.03.1218\n',
      { separator: ';', decimal: ',', thousands: ['.'], dateOrder: 'dmy' },
    ],
    'American, settled by a later row': [
      'name,postCode,people,area,open,founded\n"Zürich, ZH",8001,"1,234",87.88,no,3/4/1218\nSão Paulo,007,"12,345,678","1,521.11",Yes,1/25/1554\n',
      { decimal: '.', dateOrder: 'mdy' },
    ],
  }
  for (const [name, [file, said = {}]] of Object.entries(cases)) {
    const reply = await read(file)
    t.strictSame(
      reply.records.toSorted((a, b) => b.people - a.people),
      records,
      `${name} ${reply.message}`,
    )
    t.has(reply.read, said, `${name}: the reply says how`)
  }
})

/** The values that one column's cells give, or the faults. */
async function column(name, cells, query = '', separator = ';') {
  const file = `name${separator}${name}\n${cells.map((cell) => `x${separator}${cell}`).join('\n')}`
  const { records, details } = await read(file, query)
  return (
    details?.map(({ row, field, message }) => `${row} ${field} ${message}`).join('\n') ??
    records.map((record) => record[name])
  )
}

t.test('numbers', async (t) => {
  t.same(
    await column('area', ['1\u202f234,5', "1'234", '−2', '+,5', '1,5E+03', '１２']),
    [1234.5, 1234, -2, 0.5, 1500, 12],
  )
  t.same(await column('area', ['12,34,567.5', '0.125', '1.234']), [1234567.5, 0.125, 1.234])
  t.same(await column('price', ['19,90', '12345678901234567890,123']), [
    '19.90',
    '12345678901234567890.123',
  ])
  t.same(await column('area', ['(1,234.5)', '2.5-']), [-1234.5, -2.5])
  t.same(await column('people', ['12.0', '1e3', '007']), [12, 1000, 7])
  t.same(await column('people', ['1,234', '5,000']), [1234, 5000], 'the schema settles it')
  t.same(await column('area', ['1.234'], '', ','), [1.234], 'and so does a comma between cells')
  t.match(await column('people', ['1.234'], '', ','), /^2 people must be a whole number/)
  t.match(await column('area', ['1', '1,234']), /^3 area is "1,234", which may be 1234.*decimal=/)
  t.same(await column('area', ['1,234'], 'decimal=,'), [1.234])
  t.same(await column('area', ['1,234'], 'decimal=.'), [1234])
  t.match(await column('area', ['1.5', '1,5']), /^3 area .* but row 2 shows decimal=\./)
  t.match(await column('people', ['1.23457E+11']), /last digits/)
  t.match(await column('people', ['9007199254740993']), /^2 people must be an integer within/)
  for (const bad of [
    'NaN',
    'Infinity',
    '1e999',
    '5 kg',
    '50%',
    '5²',
    '0x10',
    '1,23,4',
    '1.2.3',
    '-',
    '#DIV/0!',
  ]) {
    t.match(await column('area', [bad]), /^2 area /, bad)
  }
})

t.test('dates and times', async (t) => {
  const spellings = [
    '2027/3/31',
    '20270331',
    '31 Mar 2027',
    '31-MAR-2027',
    'March 31st, 2027',
    'Wed, 31 Mar 2027',
    '46477',
    '31/3/2027 0:00',
    '2027年3月31日',
  ]
  t.same(
    await column('founded', spellings),
    spellings.map(() => '2027-03-31'),
  )
  t.match(
    await column('founded', ['01/01/2027', '03/04/2027']),
    /^3 founded .*pass dateOrder=dmy or dateOrder=mdy$/,
  )
  t.same(await column('founded', ['03/04/2027'], 'dateOrder=mdy'), ['2027-03-04'])
  t.match(
    await column('founded', ['13/04/2027', '04/13/2027']),
    /^3 founded .* but row 2 shows dateOrder=dmy/,
  )
  t.match(await column('founded', ['31-Mar-27']), /centuryStart/)
  t.same(await column('founded', ['1/2/49', '1/2/50'], 'dateOrder=dmy&centuryStart=1950'), [
    '2049-02-01',
    '1950-02-01',
  ])
  for (const bad of ['2027-02-30', '2027', '2027-03-31 10:00', '13/13/2027', 'soon']) {
    t.match(await column('founded', [bad]), /^2 founded /, bad)
  }
  const times = [
    '2027-07-01 12:30',
    '7/1/2027 12:30:00 PM',
    '2027-07-01T18:00:00+05:30',
    '2027-07-01 08:30:00-04',
    '46569.520833333333',
  ]
  t.same(
    await column('seenAt', times, 'dateOrder=mdy'),
    times.map(() => '2027-07-01T12:30:00.000Z'),
  )
  const paris = 'timeZone=Europe/Paris'
  t.same(
    await column('seenAt', ['2027-01-01 12:00 AM', '2027-03-28 03:00', '2027-07-01 12:00Z'], paris),
    ['2026-12-31T23:00:00.000Z', '2027-03-28T01:00:00.000Z', '2027-07-01T12:00:00.000Z'],
  )
  t.match(
    await column('seenAt', ['2027-03-28 02:30', '2027-10-31 02:30'], paris),
    /2 .* skip.*\n3 .* pass twice/,
  )
  t.has((await read('name,seenAt\nx,2027-01-01')).read, { timeZone: 'UTC' })
})

t.test('a code page is settled by the text, or the cell is named', async (t) => {
  const names = {
    'windows-1252': ['Genève', 'A Coruña', 'Tromsø', 'L’Haÿ', '5 €'],
    'windows-1250': ['Łódź', 'Wrocław', 'Gdańsk', 'Plzeň', 'Přerov', 'Győr'],
    'windows-1251': ['Москва', 'Нижний Новгород', 'Київ'],
    'windows-1253': ['Αθήνα', 'Θεσσαλονίκη', 'Πάτρα'],
    'windows-1254': ['İstanbul', 'Muğla', 'Şanlıurfa', 'Kırşehir', 'Ağrı', 'Karşıyaka'],
    'windows-1257': ['Rīga', 'Šiauliai', 'Klaipėda', 'Liepāja', 'Jēkabpils', 'Biržų'],
    macintosh: ['Zürich', 'Montréal', 'Köln', 'Genève'],
  }
  for (const [encoding, list] of Object.entries(names)) {
    const reply = await read(iconv.encode(`name\n${list.join('\n')}`, encoding))
    t.same(
      reply.records.map(({ name }) => name),
      list,
      `${encoding} ${reply.message}`,
    )
    t.equal(reply.read?.encoding, encoding)
  }
  const either = iconv.encode('name\nBern\nKöln\nPeć\n', 'windows-1250')
  t.match((await read(either)).details, [
    {
      row: 4,
      field: 'name',
      message: /"Peæ" in windows-1252 and "Peć" in windows-1250.*encoding=/,
    },
  ])
  t.match((await read(either, 'encoding=windows-1250')).records[2], { name: 'Peć' })
  t.match((await read(either, '', `${types.csv}; charset=windows-1250`)).records[2], {
    name: 'Peć',
  })
  const damaged = Buffer.concat([Buffer.from('name\nKöln\n'), Buffer.from('Zürich', 'latin1')])
  t.match((await read(damaged)).details, [{ row: 3, field: 'name', message: /not utf-8/ }])
})

t.test('what cannot be read is named by its row', async (t) => {
  const cases = [
    ['name,peple\nx,1', { row: 1, field: 'peple', message: /ignoreUnknown=true/ }],
    ['name,Name\nx,y', { row: 1, field: 'Name', message: /column A and B/ }],
    ['Paris,1\nRome,2', { row: 1, field: 'Paris' }],
    ['name,people\n"a\nb",1\n\nx,1,5', { row: 4, field: 'column C', message: /quotes/ }],
    ['name,,people\nx,y,1', { row: 2, field: 'column B' }],
    ['name,people,area\nx,1', { row: 2, message: /2 of the header's 3 cells/ }],
    ['name,people\nx,1\n"y,2\nz,3\n', { row: 3, message: /never closed/ }],
    ['name,people\n"y,2\n"z",3\n', { row: 2, message: /closing quote/ }],
    ['name,people\nx,1\n"y" z,3\n', { row: 3, message: /closing quote/ }],
    ['name,people\na,1\nb,2\nTotal,3', { row: 4, message: /total/ }],
    ['name,people\n,1', { row: 2, field: 'name', message: 'is required' }],
    ['name,people\nx,-1', { row: 2, field: 'people', message: /must be >= 0/ }],
    ['name\nx\0y and some more text', { row: 2, field: 'name', message: /NUL/ }],
  ]
  for (const [file, fault] of cases) {
    t.match(
      await read(file),
      { status: 400, records: { length: 0 }, details: [fault] },
      JSON.stringify(file),
    )
  }
  t.equal((await read(`name,people\n${'x,y\n'.repeat(150)}`)).details.length, 100)
  t.match(await read(''), { status: 400, message: 'file is empty' })
  t.match(await read('name\n'), { status: 200, created: 0 })
  t.match(await read('name,note\nx,1', 'ignoreUnknown=true'), {
    created: 1,
    read: { ignoredColumns: ['note'] },
  })
  t.same((await read('name\n5" nail')).records, [{ name: '5" nail' }])
})

t.test('empty cells', async (t) => {
  const properties = {
    a: nullable('string', { default: 'x' }),
    b: { type: 'string', default: 'y' },
    c: { type: 'string', default: 'z' },
  }
  const { read } = await serve(t, { schema: { type: 'object', properties } })
  t.strictSame((await read('a,b,c\n,,1\n"","",1')).records, [
    { b: 'y', c: '1' },
    { a: '', b: '', c: '1' },
  ])
  t.strictSame(
    (await read('"a","b","c"\n"","","1"')).records,
    [{ b: 'y', c: '1' }],
    'where every cell has quotes',
  )
  t.strictSame(
    (await read('c\n1')).records,
    [{ a: 'x', b: 'y', c: '1' }],
    'a missing column gets its default',
  )
})

t.test('rows that cross the pieces in which a file is read', async (t) => {
  const names = Array.from({ length: 6000 }, (_, at) => `👩‍🎨 "${at}"\r\n${'é'.repeat(at % 17)}`)
  const file = `\ufeffTitle é\r\nname\r\n${names.map((name) => `"${name.replaceAll('"', '""')}"\r\n`).join('')}`
  for (const encoding of ['utf8', 'utf16le']) {
    const { send, all } = await serve(t)
    await send(Buffer.from(file, encoding))
    t.strictSame(
      (await all()).map(({ name }) => name),
      names,
      encoding,
    )
  }
})
