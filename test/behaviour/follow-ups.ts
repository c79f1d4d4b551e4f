import { describe, expect, test } from 'vitest'
import { type Start, startPair } from '../support/gateway.js'
import { expectValid } from '../support/valid-rdap.js'

const CLOSING = '\nAdditional information:\nCreated: 2009-05-07\nLast updated: 2025-06-02\n'

/** A .no registry whose one domain gives its name servers as handles. */
const registry = (count: number) => (query: string) => {
  const number = /NS(\d+)H-NORID/.exec(query)?.[1]
  if (number) return `NORID Handle..: NS${number}H-NORID\nName Server Hostname..: ns${number}.butikk.no\n${CLOSING}`
  const handles = Array.from({ length: count }, (_, index) => `Name Server Handle..: NS${index}H-NORID\n`)
  return `NORID Handle..: BUT1D-NORID\nDomain Name..: butikk.no\n${handles.join('')}${CLOSING}`
}

export function followUps(start: Start) {
  describe('follow-up queries', () => {
    test.each([
      [16, undefined],
      [17, 'object truncated due to unexplainable reasons'],
    ])('stop at 16, and the answer says when some were left: %i handles', async (count, remark) => {
      const { get, whois } = await startPair(registry(count), { cache: true }, start)
      const answer = await get('/domain/butikk.no')
      expectValid(answer)
      expect(whois.queries).toHaveLength(1 + 16)
      expect(answer.body.nameservers).toHaveLength(16)
      expect(answer.body.remarks.find(({ type }) => type)?.type).toBe(remark)
      expect(answer.text.includes("this gateway's limit")).toBe(count > 16)
      expect(answer.headers.get('cache-control')).toBe('public, max-age=3600')
    })
  })
}
