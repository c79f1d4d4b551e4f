import { describe, expect, test } from 'vitest'
import { type Start, startPair } from '../support/gateway.js'
import { cardValue, entityIn } from '../support/replies.js'
import { rpslReply, rpslServer } from '../support/rpsl-server.js'
import { expectValid } from '../support/valid-rdap.js'
import { settled } from './quotas.js'

const RIPE = 'server=whois.ripe.net'
const AFRINIC = 'server=whois.afrinic.net'
const DAILY_LIMIT =
  '%ERROR:201: access denied for 203.0.113.99\n%\n% Access from your host has been temporarily denied.'

const truncation = ({ remarks = [], notices = [] }) => [...remarks, ...notices].find(({ type }) => type)?.type
const names = (body) =>
  ['registrant', 'administrative', 'technical'].map((role) => cardValue(entityIn(body, role), 'fn'))
const keyIn = (line: string) => line.split(' ').at(-1)

export function numbers(start: Start) {
  test('RIPE is asked for UTF-8, in follow-ups too', async () => {
    const { get } = await startPair(rpslServer('RIPE').answer, {}, start)
    expect((await get(`/ip/198.51.100.9?${RIPE}`)).text).toContain('Café Łąka')
    expect(JSON.stringify((await get(`/domain/100.51.198.in-addr.arpa?${RIPE}`)).body.network)).toContain('Café Łąka')
  })

  describe.each([
    ['RIPE', RIPE],
    ['AFRINIC', AFRINIC],
  ] as const)("%s's persons", (source, server) => {
    test('are not given for a word of their names, and are not said to be absent', async () => {
      const { answer, given } = rpslServer(source)
      const { get } = await startPair(answer, {}, start)
      for (const path of ['entity/NOC?', 'entity/JEAN-LUC?', 'entity/Jean.Mfano?', 'entities?fn=Jean-Luc+Mfano&']) {
        const refusal = await get(`/${path}${server}`)
        expectValid(refusal)
        expect(refusal.status, path).toBe(path.startsWith('entity/') ? 501 : 422)
        expect(refusal.text).toContain('Persons and roles were not searched')
      }
      expect(given.persons).toBe(0)
    })

    test('are found by handle, as organisations and maintainers are', async () => {
      const { answer, given } = rpslServer(source)
      const { get } = await startPair(answer, {}, start)
      for (const handle of [`AM1-${source}`, `ORG-SE1-${source}`, 'SAVANNA'])
        expect((await get(`/entity/${handle}?${server}`)).body.handle).toBe(handle)
      expect((await get(`/entity/ZZ1-${source}?${server}`)).status).toBe(404)
      expect(given.persons).toBe(1)
    })

    test('are counted: once they are spent, only the lookups that could bring more are refused', async () => {
      const { answer, given } = rpslServer(source)
      const pacing = { '*': { perSecond: 1000, persons: { count: 3, seconds: 86_400 } } }
      const { get } = await startPair(answer, { pacing }, start)
      const statuses: number[] = []
      for (const handle of ['ZZ1', 'AM1', 'ZZ2', 'JL1', 'AM1', 'JL1', 'ORG-SE1']) {
        statuses.push((await get(`/entity/${handle}-${source}?${server}`)).status)
        await settled()
      }
      expect(statuses).toEqual([404, 200, 404, 200, 200, 429, 200])
      expect((await get(`/ip/198.51.100.9?${server}`)).status).toBe(200)
      expect(given.persons).toBe(3)
    })

    test('are left out of a search by name, which says so', async () => {
      const { get } = await startPair(rpslServer(source).answer, {}, start)
      const { body } = await get(`/entities?fn=Savanna+Example&${server}`)
      expect(body.entitySearchResults).toMatchObject([{ handle: `ORG-SE1-${source}` }])
      expect(truncation(body)).toBe('result set truncated due to excessive load')
    })
  })

  describe.each([
    ['ip/198.51.100.9', []],
    ['autnum/64501', []],
    ['domain/100.51.198.in-addr.arpa', ['198.51.100.0/24']],
  ])("AFRINIC's %s", (path, network) => {
    test('has its contacts, fetched one by one with the persons last', async () => {
      const { get, whois } = await startPair(rpslServer('AFRINIC').answer, {}, start)
      const answer = await get(`/${path}?${AFRINIC}`)
      expectValid(answer)
      expect(names(answer.body)).toEqual(['Savanna Example', 'Amélie Mfano', 'Savanna NOC'])
      expect(truncation(answer.body)).toBeUndefined()
      expect(whois.queries.slice(1).map(keyIn)).toEqual(['ORG-SE1-AFRINIC', ...network, 'AM1-AFRINIC', 'NOC1-AFRINIC'])
    })

    test('is given with its holder when no more persons are', async () => {
      const { answer, given } = rpslServer('AFRINIC')
      const spent = (line: string) => (line.includes('person') ? rpslReply('AFRINIC', DAILY_LIMIT) : answer(line))
      const { get } = await startPair(spent, {}, start)
      const { body } = await get(`/${path}?${AFRINIC}`)
      expect(names(body)[0]).toBe('Savanna Example')
      expect(entityIn(body, 'administrative').handle).toBe('AM1-AFRINIC')
      expect([truncation(body), given.persons]).toEqual(['object truncated due to excessive load', 0])
    })
  })

  test("a contact that a follow-up gave is explained by that reply's lines", async () => {
    const { get } = await startPair(rpslServer('AFRINIC').answer, {}, start)
    const { replies } = (await get(`/ip/198.51.100.9?${AFRINIC}&whois2rdap_explain=1`)).body.whois2rdap_explain
    const line = replies[2].lines.find(({ text }) => text === 'person: Amélie Mfano')
    expect(line.members).toEqual([expect.stringMatching(/entities.*vcardArray/)])
  })
}
