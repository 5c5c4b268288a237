import type { FastifyRequest } from 'fastify'
import type { Settings, TransferProgress } from './options.js'

export type Report = (stage: TransferProgress['stage'], rows: number, total?: number) => void

export function reporter({ onProgress }: Settings, request: FastifyRequest): Report {
  if (!onProgress) return () => {}
  return async (stage, rows, total) => {
    try {
      await onProgress({ request, stage, rows, total })
    } catch (err) {
      request.log.error({ err }, 'import-export: onProgress failed')
    }
  }
}
