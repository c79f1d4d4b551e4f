import { readFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { pageModule } from '../../scripts/make-page.js'

test('the committed page is what `npm run page` makes of its source', async () => {
  const committed = readFileSync(new URL('../../src/web/generated.ts', import.meta.url), 'utf8')
  expect(committed === (await pageModule()), 'run `npm run page`').toBe(true)
})
