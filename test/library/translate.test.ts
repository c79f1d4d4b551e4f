import { expect, test } from 'vitest'
import { ConfigError, translate } from '../../src/index.js'
import { icann } from '../support/replies.js'

const REPLY = icann('lantern.io')
const receivedAt = new Date(0)
const read = (config?, reply = REPLY) => translate('lantern.io', reply, { config, receivedAt })

test('follows a configuration that is changed between calls', () => {
  const config = { baseUrl: 'https://one.example' }
  expect(read(config).body.links[0].href).toBe('https://one.example/domain/lantern.io')
  config.baseUrl = 'https://two.example'
  expect(read(config).body.links[0].href).toBe('https://two.example/domain/lantern.io')
  expect(read({ baseUrl: 'https://one.example' }).body.links[0].href).toBe('https://one.example/domain/lantern.io')
})

test('refuses a wrong configuration every time, also one that JSON cannot hold', () => {
  for (const config of [{ port: 'x' }, { port: 'x' }, { port: 1n }, { port: 2n }])
    expect(() => read(config)).toThrow(ConfigError)
})

test('gives plain JSON, which the caller may change without changing a later answer', () => {
  const notices = [{ title: 'Ours', description: ['Invented.'] }]
  const config = { front: { zones: ['io'], server: '127.0.0.1:1', port43: 'whois.nic.io', notices } }
  const first = read(config)
  const copy = JSON.parse(JSON.stringify(first))
  expect(first).toStrictEqual(copy)
  first.body.notices[0].description.push('Changed.')
  first.body.status.length = 0
  expect(read(config)).toStrictEqual(copy)
})

test.each([
  '[Querying whois.nic.io]',
  '[Redirected to whois.nic.io]',
  '[whois.nic.io]',
  'ada@desk:~$ whois lantern.io',
  '> whois lantern.io',
  '# whois -h whois.nic.io lantern.io',
  '$\u00a0whois\u00a0lantern.io',
  'Using server whois.nic.io.',
  'Query string: "lantern.io"',
  'Whois v1.21 - Domain information lookup',
  'Copyright (C) 2005-2019 Mark Russinovich',
  'Sysinternals - www.sysinternals.com',
  '# whois.nic.io \r',
  'Found a referral to whois.nic.io.',
  'Connecting to whois.nic.io...',
])('leaves out %j, even as the only line that a client added', (line) => {
  expect(read(undefined, `${line}\n${REPLY}`)).toEqual(read())
  expect(read(undefined, `\n${line}\n${REPLY}`)).toEqual(read())
})
