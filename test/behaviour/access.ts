import { describe, expect, test } from 'vitest'
import { BY_ADDRESS, from, type Start, startPair } from '../support/gateway.js'
import { cardValue, entityIn, found } from '../support/replies.js'
import { expectValid } from '../support/valid-rdap.js'

const PATH = '/domain/lantern.io'
const TOKEN = 'correct:horse'
const TIERED = { privacy: 'remove', tokens: ['another', TOKEN], cache: true } as const
const as = (Authorization: string) => ({ headers: { Authorization } })
const holder = ({ body }) => cardValue(entityIn(body, 'registrant'), 'fn')

export function access(start: Start) {
  describe('tiered access', () => {
    test.each([`Bearer ${TOKEN}`, `Basic ${btoa(`anyone:${TOKEN}`)}`])(
      '%s shows the record, and no cache passes it on',
      async (credentials) => {
        const { get, whois } = await startPair(found, TIERED, start)
        for (let round = 0; round < 2; round++) {
          const full = await get(PATH, as(credentials))
          expect(holder(full)).toBe('Mirela Quintavel')
          expect(full.headers.get('cache-control')).toMatch(/^private/)
          const anonymous = await get(PATH, { headers: { 'If-None-Match': full.headers.get('etag') as string } })
          expect(holder(anonymous)).toBe('')
          expect(anonymous.headers.get('vary')).toContain('Authorization')
        }
        expect(whois.queries).toHaveLength(1)
      },
    )

    const WRONG = [
      'Bearer wrong',
      `Bearer ${TOKEN}${TOKEN}`,
      'Bearer correct',
      'Bearer',
      'Basic !!!',
      `Basic ${btoa('another')}`,
      `Digest ${TOKEN}`,
    ]

    test('wrong credentials are a 401', async () => {
      const { get, whois } = await startPair(found, TIERED, start)
      for (const credentials of WRONG) {
        const answer = await get(PATH, as(credentials))
        expect(answer.status, credentials).toBe(401)
        expectValid(answer)
        expect(answer.headers.get('www-authenticate')).toMatch(/Basic.*Bearer/)
      }
      expect(whois.queries).toEqual([])
    })

    test('an address that is over its limit on wrong tokens gets the same answer for a right one', async () => {
      const { get } = await startPair(found, { ...TIERED, ...BY_ADDRESS, rateLimit: { requests: 3 } }, start)
      const attempt = async (token: string, address = '192.0.2.1') => {
        const { status, headers, text } = await get('/help', from(address, { Authorization: `Bearer ${token}` }))
        return { status, text, caching: headers.get('cache-control'), names: [...headers.keys()] }
      }
      for (let i = 0; i < 3; i++) expect((await attempt(`guess${i}`)).status).toBe(401)
      const right = await attempt(TOKEN)
      expect(right.status).toBe(429)
      expect(right).toEqual(await attempt('guess'))
      expect((await attempt(TOKEN, '192.0.2.2')).status).toBe(200)
    })

    test("an address's anonymous traffic does not shut out its token holders, nor buy it more guesses", async () => {
      const { get } = await startPair(found, { ...TIERED, ...BY_ADDRESS, rateLimit: { requests: 2 } }, start)
      const statuses: number[] = []
      for (const token of ['', '', '', TOKEN, 'guess', 'guess', TOKEN])
        statuses.push((await get('/help', from('192.0.2.1', token ? { Authorization: `Bearer ${token}` } : {}))).status)
      expect(statuses).toEqual([200, 200, 429, 200, 429, 429, 429])
    })

    test('a short token is warned of at the start, but not shown', async () => {
      const { logs } = await startPair(found, { tokens: ['sixteen-or-more-characters', 'hunter2'] }, start)
      const warnings = () => logs.map((entry) => JSON.stringify(entry)).filter((line) => line.includes('short token'))
      await expect.poll(warnings).toEqual([expect.stringContaining('tokens.1')])
      expect(warnings()[0]).not.toContain('hunter2')
    })

    test('requireToken closes all but /healthz', async () => {
      const { get } = await startPair(found, { ...TIERED, requireToken: true }, start)
      for (const path of [PATH, '/', '/help', '/metrics', '/openapi.json', '/bootstrap/dns.json', '/unknown'])
        expect((await get(path)).status, path).toBe(401)
      expect((await get('/healthz')).status).toBe(200)
      expect((await get(PATH, as(`Bearer ${TOKEN}`))).status).toBe(200)
    })

    test('explain shows the WHOIS text only with a token', async () => {
      const { get } = await startPair(found, TIERED, start)
      expect((await get(`${PATH}?whois2rdap_explain=1`, as(`Bearer ${TOKEN}`))).text).toContain(
        'Registrant Name: Mirela',
      )
      const anonymous = await get(`${PATH}?whois2rdap_explain=1`)
      expect(anonymous.text).not.toContain('Mirela')
      expect(anonymous.body.whois2rdap_explain.replies).toEqual([])
    })

    test.each([
      '/entity/MQ1-RIPE',
      '/entities?handle=MQ*&server=whois.ripe.net',
      '/entities?fn=Mirela&server=whois.ripe.net',
    ])('%s is refused unasked, since it is by a withheld value', async (path) => {
      const { get, whois } = await startPair(found, TIERED, start)
      expect((await get(path)).status).toBe(403)
      expect(whois.queries).toEqual([])
    })
  })
}
