import type { Browser, BrowserContextOptions, Page } from 'playwright-core'
import { requireProgram } from './programs.js'

/** The part of a tap test that closes what was opened for it. */
interface Test {
  teardown(close: () => unknown): void
}

type Role = Parameters<Page['getByRole']>[0]

export interface Tab {
  page: Page
  /** Errors in the page's console, and requests that left the origin. */
  problems: string[]
  click(role: Role, name: string): Promise<void>
  /** Waits until the text is visible. */
  see(text: string | RegExp): Promise<void>
}

/** The Chromium on the PATH, until the test ends. */
export async function launchBrowser(t: Test): Promise<Browser> {
  // On demand, since most test files import this package and need no browser.
  const { chromium } = await import('playwright-core')
  const browser = await chromium.launch({
    executablePath: requireProgram('chromium'),
    args: [
      '--disable-background-networking',
      '--disable-component-update',
      '--disable-sync',
      '--no-first-run',
    ],
  })
  t.teardown(() => browser.close())
  return browser
}

/** A fresh tab, until the test ends. */
export async function openTab(
  t: Test,
  browser: Browser,
  origin: string,
  options: BrowserContextOptions = {},
): Promise<Tab> {
  const page = await browser.newPage({ baseURL: origin, ...options })
  t.teardown(() => page.close())
  const problems: string[] = []
  page.on('console', (message) => message.type() === 'error' && problems.push(message.text()))
  page.on('pageerror', (error) => problems.push(error.message))
  page.on('request', (request) => {
    if (new URL(request.url()).origin !== origin) problems.push(request.url())
  })
  return {
    page,
    problems,
    click: (role, name) => page.getByRole(role, { name, exact: true }).first().click(),
    see: (text) => page.getByText(text).filter({ visible: true }).first().waitFor(),
  }
}
