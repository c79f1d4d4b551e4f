import { describe, expect, test } from 'vitest'
import { type Start, startPair } from '../support/gateway.js'
import { cardValue, entityIn, eventDate, icann, NOT_FOUND, THROTTLED } from '../support/replies.js'
import { expectValid } from '../support/valid-rdap.js'
import { type Answer, startWhois } from '../support/whois.js'

const PATH = '/domain/lantern.com'
const thin = (referral: string) => icann('lantern.com', { contacts: '', referral })
const truncation = (body) => body.remarks?.find((remark) => remark.type)?.type

export function referrals(start: Start) {
  /** `whois` stands for every registrar. */
  async function startThin(referral: string, registrar: Answer, config = {}) {
    const registry = await startWhois(() => thin(referral))
    return startPair(
      registrar,
      { followReferrals: true, connectTo: { 'whois.verisign-grs.com': registry.address }, ...config },
      start,
    )
  }

  describe('a referral', () => {
    test('supplies the contacts, while the registry wins on the rest', async () => {
      const { get } = await startThin('whois.harbour.example', () =>
        icann('lantern.com', { expiry: '2029-01-01T00:00:00Z', extra: 'Name Server: ns9.old.example\n' }),
      )
      const answer = await get(PATH)
      expectValid(answer)
      expect(cardValue(entityIn(answer.body, 'registrant'), 'fn')).toBe('Mirela Quintavel')
      expect(eventDate(answer.body, 'expiration')).toBe('2030-04-05T06:07:08Z')
      expect(eventDate(answer.body, 'registrar expiration')).toBe('2029-01-01T00:00:00Z')
      expect(answer.body.nameservers).toHaveLength(2)
      expect(answer.body.remarks).toMatchObject([
        {
          title: 'According to whois.harbour.example',
          description: expect.arrayContaining(['Name server: ns9.old.example']),
        },
      ])
      expect(answer.body.port43).toBe('whois.verisign-grs.com')
      expect(truncation(answer.body)).toBeUndefined()
    })

    test.each([
      ['denies the name', () => NOT_FOUND, 'unexplainable reasons'],
      ['answers for another name', () => icann('other.com'), 'unexplainable reasons'],
      ['stays silent', () => {}, 'unexplainable reasons'],
      ['throttles', () => THROTTLED, 'excessive load'],
    ])("keeps the registry's record when the registrar %s", async (_, registrar, reason) => {
      const { get } = await startThin('whois.harbour.example', registrar, { timeoutMs: 1500 })
      const { status, body } = await get(PATH)
      expect(status).toBe(200)
      expect(entityIn(body, 'registrant')).toBeUndefined()
      expect(truncation(body)).toBe(`object truncated due to ${reason}`)
    })

    test.each(['127.0.0.1', 'localhost', 'whois.harbour.example:4343'])('to %s is not followed', async (referral) => {
      const { get, whois } = await startThin(referral, () => icann('lantern.com'))
      const { status, body } = await get(PATH)
      expect(status).toBe(200)
      expect(entityIn(body, 'registrant')).toBeUndefined()
      expect(whois.queries).toEqual([])
    })

    test('stops after two hops', async () => {
      let hop = 1
      const { get, whois } = await startThin('whois.hop1.example', () => thin(`whois.hop${++hop}.example`))
      expect((await get(PATH)).status).toBe(200)
      expect(whois.queries).toHaveLength(2)
    })

    test('does not loop', async () => {
      const { get, whois } = await startThin('whois.harbour.example', () => thin('whois.harbour.example'))
      expect((await get(PATH)).status).toBe(200)
      expect(whois.queries).toHaveLength(1)
    })

    test('is left alone with followReferrals false', async () => {
      const { get, whois } = await startThin('whois.harbour.example', () => '', { followReferrals: false })
      expect((await get(PATH)).status).toBe(200)
      expect(whois.queries).toEqual([])
    })
  })
}
