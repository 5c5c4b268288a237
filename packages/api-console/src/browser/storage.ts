import { consoleFolder } from './settings.js'

/** One stored text of this console. Where the browser forbids storage, nothing is kept. */
export function stored(area: 'localStorage' | 'sessionStorage', name: string) {
  const key = `api-console:${consoleFolder.pathname}:${name}`
  return {
    read(): string | undefined {
      try {
        return window[area].getItem(key) ?? undefined
      } catch {
        return undefined
      }
    },
    write(value: string | undefined): void {
      try {
        if (value === undefined) window[area].removeItem(key)
        else window[area].setItem(key, value)
      } catch {}
    },
  }
}
