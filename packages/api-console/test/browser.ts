import { findProgram } from '@portcullis/testing'
import { chromium } from 'playwright-core'

export function launch() {
  return chromium.launch({
    executablePath: findProgram('chromium'),
    args: [
      '--disable-background-networking',
      '--disable-component-update',
      '--disable-sync',
      '--no-first-run',
    ],
  })
}

/** A fresh tab. `problems` gathers console errors, and requests that leave the origin. */
export async function openTab(t, browser, origin, options = {}) {
  const page = await browser.newPage({ baseURL: origin, ...options })
  t.teardown(() => page.close())
  const problems: string[] = []
  page.on('console', (message) => message.type() === 'error' && problems.push(message.text()))
  page.on('pageerror', (error) => problems.push(error.message))
  page.on('request', (request) => {
    if (new URL(request.url()).origin !== origin) problems.push(request.url())
  })
  const click = (role, name) => page.getByRole(role, { name, exact: true }).first().click()
  const see = (text) => page.getByText(text).filter({ visible: true }).first().waitFor()
  return { page, problems, click, see }
}
