import { expect, test } from 'vitest'
import { type Config, ConfigError, lookup } from '../../src/index.js'
import { runProgram } from '../support/program.js'
import { rdapDomain, record, startRdap } from '../support/rdap-server.js'
import { eventDate, found, inetnum, NOT_FOUND, THROTTLED } from '../support/replies.js'
import { expectValid } from '../support/valid-rdap.js'
import { type Answer, startWhois } from '../support/whois.js'

async function start(answer: Answer, given: Config = {}) {
  const whois = await startWhois(answer)
  return { whois, config: { ...given, connectTo: { '*': whois.address } } }
}

test("gives a domain's RDAP and its summary", async () => {
  const { config } = await start(found, { baseUrl: 'https://rdap.example' })
  const answer = await lookup('https://www.lantern.io/shop', { config })
  expectValid(answer)
  expect(eventDate(answer.body, 'expiration')).toBe('2030-04-05T06:07:08Z')
  expect(answer.summary).toMatchObject({ domain: 'lantern.io', dates: { expires: '2030-04-05T06:07:08Z' } })
})

test('an absence has a summary, and a failure or another kind of object has none', async () => {
  const { config, whois } = await start(() => NOT_FOUND)
  expect(await lookup('free.io', { config })).toMatchObject({ status: 404, summary: { state: 'not-registered' } })
  whois.answer = () => inetnum('193.0.0.0 - 193.0.7.255')
  const network = await lookup('193.0.0.1', { config })
  expect([network.body.objectClassName, network.summary]).toEqual(['ip network', undefined])
  whois.answer = () => THROTTLED
  for (const [query, status] of [
    ['lantern.io', 429],
    ['not a name.io', 400],
  ] as const)
    expect(await lookup(query, { config })).toEqual({ status, body: expect.objectContaining({ errorCode: status }) })
})

test("fetches, and gives the answer in the shape of its type whatever the registry's was", async () => {
  const event = { eventAction: 'Expiration', eventDate: '2033-03-04T05:06:07Z' }
  const rdap = await startRdap(() => rdapDomain('LANTERN.DEV', { events: [event], status: 'active' }))
  const { config } = await start(found, { rdapConnectTo: { '*': rdap.url } })
  const { body, summary } = await lookup('lantern.dev', { config })
  expect(body).toMatchObject({ ldhName: 'lantern.dev', status: ['active'], events: [{ eventAction: 'expiration' }] })
  expect(summary?.source.protocol).toBe('rdap')
})

test('calls with equal configurations share the cache and the pacing, and no answer', async () => {
  const { config, whois } = await start(found, { nativeRdap: 'never' })
  const pacing = { '*': { quota: { queries: 1, seconds: 3600 } } }
  const first = await lookup('lantern.io', { config: { pacing, ...config } })
  first.body.status?.pop()
  const again = await lookup('lantern.io', { config: structuredClone({ ...config, pacing }) })
  expect(again.body.status).toEqual(['client transfer prohibited'])
  expect((await lookup('other.io', { config: { ...config, pacing } })).status).toBe(429)
  expect(whois.queries).toHaveLength(1)
  const guarded = await lookup('lantern.io', { config: { ...config, pacing, privacy: 'remove' } })
  expect(JSON.stringify(guarded)).not.toContain('Mirela')
})

test('a wrong configuration rejects', async () => {
  await expect(lookup('lantern.io', { config: { timeoutMs: -1 } })).rejects.toThrow(ConfigError)
})

test('a program logs nothing, and ends by itself', async () => {
  const rdap = await startRdap(record)
  const answer = (query: string) =>
    /odd/.test(query) ? 'Lorem ipsum.\r\n' : /\.it$/.test(query) ? THROTTLED : found(query)
  const { config } = await start(answer, { rdapConnectTo: { '*': rdap.url }, refreshTables: true })
  const program = `
    const statuses = []
    for (const name of ['lantern.dev', 'odd.jp', 'lantern.io']) statuses.push((await lookup(name, { config })).status)
    let isWaiting
    const waiting = new Promise((resolve) => (isWaiting = resolve))
    for await (const _ of lookupAll(['lantern.it', 'lantern.io'], { config, onNotice: isWaiting })) {
      await waiting
      break
    }
    process.stdout.write(statuses.join())`
  expect(await runProgram(program, config)).toEqual({ stdout: '200,502,200', stderr: '' })
  expect(rdap.paths).toEqual([expect.stringContaining('lantern.dev')])
})
