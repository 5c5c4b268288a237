import type { AccessCell } from '../types.js'
import { badge } from './dom.js'

export function outcomeText({ outcome, status }: AccessCell): string {
  if (outcome === 'allowed') return 'Allowed'
  if (outcome === 'bouncer') return 'Depends'
  return status ? `Refused ${status}` : 'Refused'
}

const tones = { allowed: 'good', bouncer: 'warn', refused: 'bad' } as const

export function outcomeBadge(cell: AccessCell, before = ''): HTMLElement {
  const node = badge(tones[cell.outcome], before + outcomeText(cell))
  node.title = cell.reason
  return node
}
