import { readFile } from 'node:fs/promises'
import { isDeepStrictEqual } from 'node:util'
import type { Browser, BrowserContextOptions } from 'playwright-core'
import { openTab } from './browser.js'
import { waitFor } from './wait.js'

interface Test {
  teardown(close: () => unknown): void
  same(found: unknown, wanted: unknown, message: string): unknown
}

declare const DataTransfer: new () => { items: { add(file: File): void } }

/** A tab, with the moves that a visitor makes on the console's Data page. */
export async function openDataPage(
  t: Test,
  browser: Browser,
  origin: string,
  options: BrowserContextOptions = {},
) {
  const permissions = ['clipboard-read', 'clipboard-write']
  const tab = await openTab(t, browser, origin, { permissions, ...options })
  const { page, click, see } = tab
  const panel = page.locator('dialog.panel')
  const control = (label: string) => page.getByLabel(label, { exact: true })
  const press = (name: string) => panel.getByRole('button', { name, exact: true }).click()

  async function column(name: string): Promise<string[]> {
    const headings = await page.locator('.records th').allTextContents()
    const at = headings.findIndex((text) => text.replace(' UTC', '') === name)
    return page.locator(`.records td:nth-child(${at + 1})`).allTextContents()
  }

  /** Waits until a column holds these, and fails with what it holds instead. */
  async function seeColumn(name: string, wanted: string[]): Promise<void> {
    const matches = async () => isDeepStrictEqual(await column(name), wanted)
    await waitFor(matches, { timeout: 30_000 }).catch(() => {})
    t.same(await column(name), wanted, `the column ${name}`)
  }

  return {
    ...tab,
    panel,
    control,
    press,
    seeColumn,
    visit: (query: string) => page.goto(`/docs?page=data&resource=${query}`),
    // The browser logs each refusal, which these tests ask for.
    faults: () => tab.problems.filter((text) => !text.startsWith('Failed to load resource')),
    async logIn(username: string, password: string) {
      await click('button', 'Log in')
      await page.getByLabel('Username').fill(username)
      await page.getByLabel('Password').fill(password)
      await page.keyboard.press('Enter')
      await see('Log out')
    },
    async filter(field: string, test: string, value: string) {
      await click('button', 'Filter')
      await control('Field').selectOption(field)
      await control('Test').selectOption({ label: test })
      await page.locator('#filter-value').fill(value)
      await page.keyboard.press('Enter')
    },
    async pick(field: string, words: string, option: string) {
      await control(field).fill(words)
      await page.getByRole('listbox').getByRole('option', { name: option }).click()
    },
    /** The body of the write that the button sends. */
    async submit(name: string) {
      const sent = page.waitForRequest((request) => request.method() !== 'GET')
      await press(name)
      await (await sent).response()
      return (await sent).postData()
    },
    async exported(format: string) {
      const download = page.waitForEvent('download')
      await click('button', 'Export')
      await click('button', format)
      return (await readFile(await (await download).path(), 'utf8')).replace(/^\uFEFF/, '')
    },
    async drop(text: string) {
      const dataTransfer = await page.evaluateHandle((text) => {
        const transfer = new DataTransfer()
        transfer.items.add(new File([text], 'rows.csv', { type: 'text/csv' }))
        return transfer
      }, text)
      await page.locator('.browse').dispatchEvent('drop', { dataTransfer })
    },
  }
}
