import { afterAll, onTestFinished } from 'vitest'
import { launchChromium } from './chromium.js'

/** Call at the top of a test file. Gives a function that opens a page for the running test. */
export function useBrowser() {
  let browser
  afterAll(async () => (await browser)?.close())
  return async (url, options) => {
    const page = await (await (browser ??= launchChromium())).newPage(options)
    page.setDefaultTimeout(15_000)
    onTestFinished(() => page.close())
    if (url) await page.goto(url)
    return page
  }
}
