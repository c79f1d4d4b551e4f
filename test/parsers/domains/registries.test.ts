import { expect, test } from 'vitest'
import { REGISTRIES } from '../../../parsers/domains/registries/index.js'

test('no server has two definitions', () => {
  const servers = REGISTRIES.flatMap((definition) => definition.servers)
  expect(servers.filter((server, i) => servers.indexOf(server) !== i)).toEqual([])
})

test.each(REGISTRIES.map((definition) => [definition.servers[0], definition]))(
  '%s names its layout, and is plain data that the platform can use but for its quirks',
  (_, { quirks, ...definition }) => {
    expect(definition.layout).toBeDefined()
    expect(JSON.parse(JSON.stringify(definition))).toStrictEqual(definition)
    expect(definition.servers).toEqual(expect.arrayContaining(definition.checked ?? []))
    for (const template of Object.values({ ...definition.queries, ...definition.followUps }))
      expect(template).toContain('{}')
    expect(() => new Intl.DateTimeFormat('en', { timeZone: definition.timeZone })).not.toThrow()
    expect(() => new TextDecoder(definition.encoding)).not.toThrow()
  },
)
