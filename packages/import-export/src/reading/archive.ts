import { Readable } from 'node:stream'
import { crc32 } from 'node:zlib'
import { SaxesParser } from 'saxes'
import yauzl from 'yauzl'
import { invalidError, tooLargeError } from '../support/errors.js'
import type { Limits } from '../support/options.js'
import type { Spool } from '../support/spool.js'

// The workbook libraries hold a whole sheet in memory, bound no size and round long numbers. So the
// parts are read with a zip reader and an XML parser.

export type Attributes = Record<string, string | undefined>

/** Names come without their namespace prefix. */
export interface Visitor {
  open(name: string, attributes: Attributes): void
  close?(name: string): void
  text?(text: string): void
}

const mostParts = 10_000
const mostLevels = 100

export const damagedError = (reason: string) =>
  invalidError('file', `is not a whole xlsx workbook: ${reason}`)

class SpoolReader extends yauzl.RandomAccessReader {
  constructor(private readonly spool: Spool) {
    super()
  }

  override _readStreamForRange(start: number, end: number): Readable {
    return Readable.from(this.spool.chunks(start, end), { objectMode: false })
  }
}

const localName = (name: string) => name.slice(name.indexOf(':') + 1)

/** The XML parts of a workbook. */
export class Archive {
  private constructor(
    private readonly zip: yauzl.ZipFile,
    private readonly parts: Map<string, yauzl.Entry>,
    private readonly limits: Limits,
  ) {}

  static open(spool: Spool, limits: Limits): Promise<Archive> {
    return new Promise((resolve, reject) => {
      const fail = () => reject(damagedError('its zip archive is cut short or damaged'))
      yauzl.fromRandomAccessReader(
        new SpoolReader(spool),
        spool.size,
        { autoClose: false, lazyEntries: true },
        (error, zip) => {
          if (error) return fail()
          if (zip.entryCount > mostParts)
            return reject(tooLargeError(`The workbook has more than ${mostParts} parts`))
          const parts = new Map<string, yauzl.Entry>()
          let size = 0
          zip.on('error', fail).on('end', () => resolve(new Archive(zip, parts, limits)))
          zip.on('entry', (entry: yauzl.Entry) => {
            parts.set(entry.fileName.toLowerCase(), entry)
            // The reader fails a part that unpacks to more than it declares.
            size += entry.uncompressedSize
            if (size <= limits.unpackedSize) zip.readEntry()
            else
              reject(
                tooLargeError(`The workbook unpacks to more than ${limits.unpackedSize} bytes`),
              )
          })
          zip.readEntry()
        },
      )
    })
  }

  sizeOf(path: string): number | undefined {
    return this.parts.get(path.toLowerCase())?.uncompressedSize
  }

  async read(path: string, visitor: Visitor): Promise<void> {
    for await (const _ of this.walk(path, visitor));
  }

  /** Pauses after each piece of the part, so that the caller can take what the visitor has gathered. */
  async *walk(path: string, visitor: Visitor): AsyncGenerator<void> {
    const entry = this.parts.get(path.toLowerCase())
    if (!entry) throw damagedError(`it has no ${path.slice(0, 100)}`)
    const parser = new SaxesParser({ position: false })
    let [level, sinceTag, checksum] = [0, 0, 0]
    parser.on('opentag', ({ name, attributes }) => {
      sinceTag = 0
      if (++level > mostLevels) throw damagedError('its XML is nested too deeply')
      visitor.open(localName(name), attributes as Attributes)
    })
    parser.on('closetag', ({ name }) => {
      level--
      visitor.close?.(localName(name))
    })
    if (visitor.text) {
      parser.on('text', visitor.text)
      parser.on('cdata', visitor.text)
    }
    const decoder = new TextDecoder('utf-8', { fatal: true })
    try {
      const stream = await new Promise<Readable>((resolve, reject) => {
        this.zip.openReadStream(entry, (error, opened) => (error ? reject(error) : resolve(opened)))
      })
      for await (const chunk of stream as AsyncIterable<Buffer>) {
        checksum = crc32(chunk, checksum)
        sinceTag += chunk.length
        parser.write(decoder.decode(chunk, { stream: true }))
        // An escaped character takes up to ten bytes.
        if (sinceTag > this.limits.cellSize * 10 + 65_536) {
          throw tooLargeError(
            `The workbook has a cell of more than ${this.limits.cellSize} characters`,
          )
        }
        yield
      }
      parser.close()
    } catch (error) {
      if ((error as { statusCode?: number }).statusCode) throw error
      throw damagedError(`${path.slice(0, 100)} cannot be read`)
    }
    if (checksum !== entry.crc32) throw damagedError(`${path.slice(0, 100)} fails its checksum`)
  }
}
