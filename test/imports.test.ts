import { readdirSync, readFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { expect, test } from 'vitest'

/** Pairs of folders. The `index.ts` at the top chooses among the folders below it, which import the files beside it. */
function importsIn(top: string) {
  return readdirSync(top, { recursive: true })
    .map((file) => join(top, `${file}`))
    .filter((file) => file.endsWith('.ts') && file !== join(top, 'index.ts'))
    .flatMap((file) =>
      [...readFileSync(file, 'utf8').matchAll(/(?:from |import\()'(\.[^']+)'/g)].map(([, path]) => [
        dirname(file),
        dirname(join(dirname(file), path)),
      ]),
    )
    .filter(([from, to]) => from !== to)
}

test('parsers import nothing from outside their folder', () => {
  expect(importsIn('parsers').filter(([, to]) => !to.startsWith('parsers'))).toEqual([])
})

test.each(['parsers', 'src'])('no two folders of %s import each other', (top) => {
  const imports = importsIn(top)
  const pairs = new Set(imports.map(String))
  expect(imports.length).toBeGreaterThan(100)
  expect(imports.filter(([from, to]) => pairs.has(`${to},${from}`))).toEqual([])
})

test('only the runtimes and the command line import the HTTP front', () => {
  expect(importsIn('src').filter(([from, to]) => to === 'src/http' && !/^src\/(?:runtime|cli)/.test(from))).toEqual([])
})
