import { randomUUID } from 'node:crypto'
import { type FileHandle, open, unlink } from 'node:fs/promises'
import { join } from 'node:path'

const chunkSize = 65_536

/** A temporary file. It loses its name at once, so not even a crash leaves it behind. */
export class Spool {
  size = 0

  private constructor(private readonly handle: FileHandle) {}

  static async open(directory: string): Promise<Spool> {
    const path = join(directory, `portcullis-${randomUUID()}`)
    const handle = await open(path, 'ax+', 0o600)
    await unlink(path)
    return new Spool(handle)
  }

  async append(bytes: Buffer): Promise<void> {
    await this.handle.appendFile(bytes)
    this.size += bytes.length
  }

  async read(start: number, length: number): Promise<Buffer> {
    const bytes = Buffer.allocUnsafe(Math.max(0, Math.min(length, this.size - start)))
    for (let at = 0; at < bytes.length; ) {
      const { bytesRead } = await this.handle.read(bytes, at, bytes.length - at, start + at)
      if (bytesRead === 0) throw new Error('A temporary file was cut short')
      at += bytesRead
    }
    return bytes
  }

  async *chunks(start = 0, end = this.size): AsyncGenerator<Buffer> {
    for (let at = start; at < end; at += chunkSize) {
      yield await this.read(at, Math.min(chunkSize, end - at))
    }
  }

  close(): Promise<void> {
    return this.handle.close()
  }
}
