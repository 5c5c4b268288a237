import { isUtf8 } from 'node:buffer'
import iconv from 'iconv-lite'
import { invalidError, quote, Unreadable } from '../support/errors.js'
import type { Spool } from '../support/spool.js'
import { likelyCodePages } from './code-pages.js'

export interface Encoding {
  name: string
  /** Set if the file has text that cannot be trusted. Gives the fault of a piece that has some. */
  check?: (text: string) => Unreadable | undefined
}

const marks: [name: string, hex: string][] = [
  ['utf-32le', 'fffe0000'],
  ['utf-8', 'efbbbf'],
  ['utf-16le', 'fffe'],
  ['utf-16be', 'feff'],
]

/** The library also decodes these, which are no character sets. */
const notText = /^(?:base64|hex|binary|_)/

export function checkEncodingName(name: string): string {
  const lower = name.toLowerCase()
  if (iconv.encodingExists(lower) && !notText.test(lower)) return lower
  throw invalidError('encoding', 'must name a character set, such as utf-8 or windows-1252')
}

/** With no mark, UTF-16 shows by the zero half of its separators and digits. */
function wideEncoding(start: Buffer): string | undefined {
  const zeros = [0, 0]
  for (const [at, byte] of start.entries()) if (byte === 0) (zeros[at % 2] as number)++
  const [even = 0, odd = 0] = zeros
  if (Math.max(even, odd) < start.length / 8 || even === odd) return undefined
  return odd > even ? 'utf-16le' : 'utf-16be'
}

async function isValid(spool: Spool, name: string): Promise<boolean> {
  const decoder = new TextDecoder(name, { fatal: true })
  try {
    for await (const chunk of spool.chunks()) decoder.decode(chunk, { stream: true })
    decoder.decode()
    return true
  } catch {
    return false
  }
}

async function stated(spool: Spool, name: string): Promise<Encoding> {
  // Valid Unicode may hold the replacement character itself.
  if (/^utf-(?:8|16[lb]e)$/.test(name) && (await isValid(spool, name))) return { name }
  const fault = new Unreadable(`has bytes that are not ${name}; pass the right encoding=`)
  return { name, check: (text) => (text.includes('\ufffd') ? fault : undefined) }
}

const mostWords = 2000

/** Words with a byte beyond ASCII, each byte as one character. */
async function sampleWords(spool: Spool): Promise<Buffer[]> {
  const words = new Set<string>()
  let rest = ''
  for await (const chunk of spool.chunks()) {
    const pieces = (rest + chunk.toString('latin1')).split(/[^0-9@-\xff]+/)
    rest = (pieces.pop() as string).slice(-100)
    for (const piece of pieces) if (/[\x80-\xff]/.test(piece)) words.add(piece.slice(0, 100))
    if (words.size >= mostWords) break
  }
  if (/[\x80-\xff]/.test(rest)) words.add(rest)
  return [...words].slice(0, mostWords).map((word) => Buffer.from(word, 'latin1'))
}

/** The file's own mark comes first, then what the caller says, then the bytes. */
export async function findEncoding(spool: Spool, given: string | undefined): Promise<Encoding> {
  const start = await spool.read(0, 1024)
  const opening = start.toString('hex', 0, 4)
  const known =
    marks.find(([, hex]) => opening.startsWith(hex))?.[0] ?? given ?? wideEncoding(start)
  if (known) return stated(spool, known)
  if (await isValid(spool, 'utf-8')) return { name: 'utf-8' }

  const words = await sampleWords(spool)
  // Mostly UTF-8 is damaged UTF-8, or two files joined.
  if (words.filter((word) => isUtf8(word)).length > words.length / 5) return stated(spool, 'utf-8')
  const pages = likelyCodePages(words)
  if (pages[0] && (await readAlike(spool, pages))) return stated(spool, pages[0])
  return { name: 'latin1', check: (text) => doubtOf(text, pages) }
}

/** Whether the choice between these code pages makes no difference to this file. */
async function readAlike(spool: Spool, pages: string[]): Promise<boolean> {
  if (pages.length === 1) return true
  for await (const chunk of spool.chunks()) {
    if (new Set(pages.map((page) => iconv.decode(chunk, page))).size > 1) return false
  }
  return true
}

function doubtOf(text: string, pages: string[]): Unreadable | undefined {
  if (!/[\x80-\xff]/.test(text)) return undefined
  const advice = 'pass encoding=, or save the file as UTF-8'
  if (pages.length === 0) {
    return new Unreadable(
      `is not UTF-8, nor clearly in a code page such as windows-1252; ${advice}`,
    )
  }
  const readings = new Map<string, string>()
  for (const page of pages) {
    const reading = iconv.decode(Buffer.from(text, 'latin1'), page)
    if (!readings.has(reading)) readings.set(reading, `${quote(reading)} in ${page}`)
  }
  if (readings.size === 1) return undefined
  return new Unreadable(`is ${[...readings.values()].slice(0, 3).join(' and ')}; ${advice}`)
}

/** Without the byte-order mark. */
export async function* decode(spool: Spool, { name }: Encoding): AsyncGenerator<string> {
  const decoder = iconv.getDecoder(name as Parameters<typeof iconv.getDecoder>[0])
  let held = ''
  for await (const chunk of spool.chunks()) {
    const text = held + decoder.write(chunk)
    // Half of a pair would not survive being encoded again.
    held = /[\ud800-\udbff]/.test(text.at(-1) ?? '') ? text.slice(-1) : ''
    yield held ? text.slice(0, -1) : text
  }
  yield held + (decoder.end() ?? '')
}
