import { describe, expect, test } from 'vitest'
import { type Start, startPair } from '../support/gateway.js'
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
