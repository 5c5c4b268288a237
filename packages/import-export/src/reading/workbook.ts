import { posix } from 'node:path'
import { tooLargeError } from '../support/errors.js'
import type { Limits } from '../support/options.js'
import type { NumberStyle } from '../values/cells.js'
import { epochs } from '../values/dates.js'
import { type Archive, damagedError } from './archive.js'

export interface CellStyle extends NumberStyle {
  /** The cell was typed with an apostrophe in front. */
  isLiteral?: boolean
}

export interface Sheet {
  name: string
  path: string
  isHidden: boolean
}

export interface Workbook {
  sheets: Sheet[]
  strings: string[]
  styles: CellStyle[]
  epoch: number
}

/** For the parts that are held in memory and are not its text. */
const mostListBytes = 2 ** 24

const isOn = (value: string | undefined) => value === '1' || value === 'true'

/** A workbook spells in this way what XML cannot hold. */
export function unescapeText(text: string): string {
  if (!text.includes('_x')) return text
  return text.replace(/_x([0-9a-f]{4})_/gi, (_, code) =>
    String.fromCharCode(Number.parseInt(code, 16)),
  )
}

function held(archive: Archive, path: string, most: number): string {
  if ((archive.sizeOf(path) ?? 0) <= most) return path
  throw tooLargeError(`The workbook's ${path.slice(0, 100)} unpacks to more than ${most} bytes`)
}

async function readLinks(archive: Archive, owner: string) {
  const folder = posix.dirname(owner)
  const list = posix.join(folder, '_rels', `${posix.basename(owner)}.rels`)
  const links: { id?: string; kind: string; path: string }[] = []
  await archive.read(held(archive, list, mostListBytes), {
    open(_, { Id: id, Type: type, Target: target }) {
      if (!type || !target) return
      const path = target.startsWith('/') ? target.slice(1) : posix.join(folder, target)
      links.push({ id, kind: posix.basename(type), path })
    },
  })
  return links
}

async function readStrings(archive: Archive, path: string): Promise<string[]> {
  const strings: string[] = []
  let [text, isText, isReadingAid] = ['', false, false]
  await archive.read(path, {
    open(name) {
      if (name === 'rPh') isReadingAid = true
      isText = name === 't' && !isReadingAid
    },
    text(piece) {
      if (isText) text += piece
    },
    close(name) {
      isText = false
      if (name === 'rPh') isReadingAid = false
      if (name !== 'si') return
      strings.push(unescapeText(text))
      text = ''
    },
  })
  return strings
}

function styleOf(id: number, code: string | undefined): NumberStyle {
  if (code === undefined) {
    // The formats that every workbook has without listing them.
    if ((id >= 18 && id <= 21) || (id >= 45 && id <= 47)) return { shows: 'time' }
    const isDate = (id >= 14 && id <= 22) || (id >= 27 && id <= 36) || (id >= 50 && id <= 58)
    return isDate ? { shows: 'date' } : id === 2 ? { padding: { whole: 1, fraction: 2 } } : {}
  }
  const [, whole, fraction = ''] = /^(0{1,30})(?:\.(0{1,30}))?$/.exec(code) ?? []
  if (whole) return { padding: { whole: whole.length, fraction: fraction.length } }
  const letters = code.slice(0, 255).replace(/"[^"]*"|[\\_*].|\[(?![hms]+\])[^\]]*\]|general/gi, '')
  if (/[dy]|mmm/i.test(letters)) return { shows: 'date' }
  return /[hms]/i.test(letters) ? { shows: 'time' } : {}
}

async function readStyles(archive: Archive, path: string): Promise<CellStyle[]> {
  const codes = new Map<number, string | undefined>()
  const styles: CellStyle[] = []
  let list = ''
  await archive.read(path, {
    open(name, { numFmtId = '0', formatCode, quotePrefix }) {
      const id = Number(numFmtId)
      if (name === 'numFmts' || name === 'cellXfs') list = name
      else if (list === 'numFmts') codes.set(id, formatCode)
      else if (list === 'cellXfs' && name === 'xf') {
        styles.push({ ...styleOf(id, codes.get(id)), isLiteral: isOn(quotePrefix) })
      }
    },
    close(name) {
      if (name === list) list = ''
    },
  })
  return styles
}

/** All that a sheet's cells refer to. */
export async function readWorkbook(archive: Archive, limits: Limits): Promise<Workbook> {
  const main = (await readLinks(archive, '')).find(({ kind }) => kind === 'officeDocument')
  if (!main) throw damagedError('it names no workbook')
  const links = await readLinks(archive, main.path)
  const paths = new Map(
    links.filter(({ kind }) => kind === 'worksheet').map(({ id, path }) => [id, path]),
  )
  const workbook: Workbook = { sheets: [], strings: [], styles: [], epoch: epochs[1900] }
  await archive.read(held(archive, main.path, mostListBytes), {
    open(tag, attributes) {
      if (tag === 'workbookPr' && isOn(attributes.date1904)) workbook.epoch = epochs[1904]
      if (tag !== 'sheet') return
      const { name = '', state = 'visible' } = attributes
      const path = paths.get(Object.entries(attributes).find(([key]) => key.endsWith(':id'))?.[1])
      if (path)
        workbook.sheets.push({ name: unescapeText(name), path, isHidden: state !== 'visible' })
    },
  })
  const [strings, styles] = ['sharedStrings', 'styles'].map((wanted) =>
    links.find(({ kind, path }) => kind === wanted && archive.sizeOf(path) !== undefined),
  )
  if (strings)
    workbook.strings = await readStrings(archive, held(archive, strings.path, limits.fileSize))
  if (styles) workbook.styles = await readStyles(archive, held(archive, styles.path, mostListBytes))
  return workbook
}
