const prologue = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n'
const schemas = 'http://schemas.openxmlformats.org'
const main = `${schemas}/spreadsheetml/2006/main`
const relations = `${schemas}/officeDocument/2006/relationships`
const spreadsheet = 'application/vnd.openxmlformats-officedocument.spreadsheetml'

export const mostPlaces = 15

/** Positions in the list of cell formats. `places` is the first of those for 0 to 15 decimals. */
export const styles = { text: 1, literal: 2, header: 3, date: 4, time: 5, places: 6 }

const codes = [
  'yyyy\\-mm\\-dd',
  'yyyy\\-mm\\-dd\\ hh:mm:ss',
  ...Array.from({ length: mostPlaces + 1 }, (_, places) => (0).toFixed(places)),
]
const firstOwnFormat = 164
const textFormat = 49

function stylesPart(): string {
  const format = (id: number, rest = 'fontId="0"') =>
    `<xf numFmtId="${id}" ${rest} fillId="0" borderId="0" xfId="0" applyNumberFormat="1"/>`
  const formats = [
    format(0),
    format(textFormat),
    format(textFormat, 'fontId="0" quotePrefix="1"'),
    format(textFormat, 'fontId="1" applyFont="1" quotePrefix="1"'),
    ...codes.map((_, at) => format(firstOwnFormat + at)),
  ]
  const font = '<sz val="11"/><name val="Calibri"/>'
  return [
    `<styleSheet xmlns="${main}"><numFmts count="${codes.length}">`,
    ...codes.map((code, at) => `<numFmt numFmtId="${firstOwnFormat + at}" formatCode="${code}"/>`),
    `</numFmts><fonts count="2"><font>${font}</font><font><b/>${font}</font></fonts>`,
    '<fills count="2"><fill><patternFill patternType="none"/></fill><fill><patternFill patternType="gray125"/></fill></fills>',
    '<borders count="1"><border><left/><right/><top/><bottom/><diagonal/></border></borders>',
    '<cellStyleXfs count="1"><xf numFmtId="0" fontId="0" fillId="0" borderId="0"/></cellStyleXfs>',
    `<cellXfs count="${formats.length}">${formats.join('')}</cellXfs>`,
    '<cellStyles count="1"><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles></styleSheet>',
  ].join('')
}

function linksPart(links: [kind: string, target: string][]): string {
  const listed = links.map(
    ([kind, target], at) =>
      `<Relationship Id="rId${at + 1}" Type="${relations}/${kind}" Target="${target}"/>`,
  )
  return `<Relationships xmlns="${schemas}/package/2006/relationships">${listed.join('')}</Relationships>`
}

export const sheetPath = (number: number) => `xl/worksheets/sheet${number}.xml`

/** The header stays in view, and the columns are wide enough to show a time. */
export const sheetStart = (columns: number) =>
  `${prologue}<worksheet xmlns="${main}"><sheetViews><sheetView workbookViewId="0">` +
  '<pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/></sheetView></sheetViews>' +
  `<cols><col min="1" max="${Math.max(1, columns)}" width="20" customWidth="1"/></cols><sheetData>`

export const sheetEnd = '</sheetData></worksheet>'

/** All of a workbook but its sheets, by path. */
export function fixedParts(sheetCount: number): [path: string, xml: string][] {
  const numbers = Array.from({ length: sheetCount }, (_, at) => at + 1)
  const override = (path: string, kind: string) =>
    `<Override PartName="/${path}" ContentType="${spreadsheet}.${kind}+xml"/>`
  const types = [
    `<Types xmlns="${schemas}/package/2006/content-types">`,
    '<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>',
    '<Default Extension="xml" ContentType="application/xml"/>',
    override('xl/workbook.xml', 'sheet.main'),
    override('xl/styles.xml', 'styles'),
    ...numbers.map((number) => override(sheetPath(number), 'worksheet')),
    '</Types>',
  ]
  const sheets = numbers.map(
    (number) => `<sheet name="Sheet${number}" sheetId="${number}" r:id="rId${number}"/>`,
  )
  const parts = {
    '[Content_Types].xml': types.join(''),
    '_rels/.rels': linksPart([['officeDocument', 'xl/workbook.xml']]),
    'xl/workbook.xml': `<workbook xmlns="${main}" xmlns:r="${relations}"><bookViews><workbookView/></bookViews><sheets>${sheets.join('')}</sheets></workbook>`,
    'xl/_rels/workbook.xml.rels': linksPart([
      ...numbers.map((number): [string, string] => ['worksheet', sheetPath(number).slice(3)]),
      ['styles', 'styles.xml'],
    ]),
    'xl/styles.xml': stylesPart(),
  }
  return Object.entries(parts).map(([path, xml]) => [path, prologue + xml])
}
