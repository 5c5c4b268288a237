import type { PageSettings } from '../types.js'

export const settings: PageSettings = JSON.parse(document.body.dataset.settings as string)

/** Every module is served from `assets/<version>/` inside it. */
export const consoleFolder = new URL('../../', import.meta.url)

export const appRoot = new URL(settings.root, consoleFolder)

/** Where the browser reaches this path of the app. */
export function appUrl(path: string): URL {
  return new URL(`.${path}`, appRoot)
}
