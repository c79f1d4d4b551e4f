import { existsSync, readdirSync, readFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { expect, test } from 'vitest'
import { COMMON_FIELDS, CONTACT_FIELDS, RECORD_FIELDS } from '../parsers/domains/dialect/definition.js'
import { REGISTRIES } from '../parsers/domains/registries/index.js'
import { PHRASE_KINDS } from '../parsers/messages/kinds.js'
import { registriesDoc } from '../scripts/registries-doc.js'
import { toSettings } from '../src/config/settings.js'
import { SAMPLES } from './support/samples.js'

const read = (file: string) => readFileSync(file, 'utf8')
const PAGES = readdirSync('docs')
  .filter((name) => name.endsWith('.md'))
  .map((name) => `docs/${name}`)

test('docs/registries.md is what npm run docs writes', () => {
  expect(read('docs/registries.md')).toBe(registriesDoc())
})

test('every registry file has a found and a not-found sample', () => {
  const has = (servers: string[], code: number) =>
    SAMPLES.some(
      ({ server, query, expected }) =>
        servers.includes(server) &&
        query.startsWith('domain/') &&
        (JSON.parse(read(expected)).errorCode ?? 200) === code,
    )
  // .bo has no words for a free name, so its sample of one is a 502.
  const isCovered = ({ servers }) => has(servers, 200) && has(servers, servers[0] === 'whois.nic.bo' ? 502 : 404)
  expect(REGISTRIES.filter((registry) => !isCovered(registry)).map(({ servers }) => servers[0])).toEqual([])
})

test('the README lists every page', () => {
  expect(PAGES.filter((page) => !read('README.md').includes(`(${page})`))).toEqual([])
})

test.each(['README.md', 'CHANGELOG.md', ...PAGES])('the links of %s lead to files and headings', (page) => {
  const broken = [...read(page).matchAll(/\]\((?!https?:)([^)#]*)(?:#([^)]+))?\)/g)].filter(([, path, anchor]) => {
    const file = path ? join(dirname(page), path) : page
    if (!existsSync(file) || !anchor) return !existsSync(file)
    return ![...read(file).matchAll(/^#+ (.*)/gm)].some(
      ([, title]) =>
        title
          ?.toLowerCase()
          .replace(/[^\w -]/g, '')
          .replaceAll(' ', '-') === anchor,
    )
  })
  expect(broken.map(([link]) => link)).toEqual([])
})

test('every key of the configuration and of a definition is documented', () => {
  const { properties } = JSON.parse(read('config.schema.json'))
  const missing = (page: string, keys: readonly string[]) =>
    keys.filter((key) => !read(`docs/${page}.md`).includes(`\`${key}\``))
  expect(missing('configuration', Object.keys(properties))).toEqual([])
  const ofDefinition = [
    ...Object.keys(properties.registries.items.properties),
    ...COMMON_FIELDS,
    ...RECORD_FIELDS,
    ...CONTACT_FIELDS,
    ...PHRASE_KINDS,
  ]
  expect(missing('registry-definitions', ofDefinition)).toEqual([])
})

test.each(['configuration', 'outbound', 'pacing', 'privacy', 'registry-definitions', 'registry-front'])(
  'the examples of docs/%s.md are valid configurations',
  (page) => {
    const examples = [...read(`docs/${page}.md`).matchAll(/```json\n(.*?)```/gs)]
    expect(examples).not.toEqual([])
    for (const [, json] of examples) expect(() => toSettings(JSON.parse(json as string))).not.toThrow()
  },
)
