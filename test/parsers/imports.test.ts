import { readdirSync, readFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { expect, test } from 'vitest'

/** `parsers/index.ts` chooses among the folders below it, which import the contract beside it. */
const FILES = readdirSync('parsers', { recursive: true })
  .map((file) => join('parsers', `${file}`))
  .filter((file) => file.endsWith('.ts') && file !== join('parsers', 'index.ts'))

const IMPORTS = FILES.flatMap((file) =>
  [...readFileSync(file, 'utf8').matchAll(/from '(\.[^']+)'/g)].map(([, path]) => [
    dirname(file),
    dirname(join(dirname(file), path)),
  ]),
).filter(([from, to]) => from !== to)

test('parsers import nothing from outside their folder', () => {
  expect(IMPORTS.length).toBeGreaterThan(100)
  expect(IMPORTS.filter(([, to]) => !to.startsWith('parsers'))).toEqual([])
})

test('no two folders of the parsers import each other', () => {
  const pairs = new Set(IMPORTS.map(String))
  expect(IMPORTS.filter(([from, to]) => pairs.has(`${to},${from}`))).toEqual([])
})
