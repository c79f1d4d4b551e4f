import { describe, expect, test } from 'vitest'
import { type Start, startPair } from '../support/gateway.js'
import { redirectTo, sending, startTrio } from '../support/rdap-server.js'
import { crlf, icann, nameIn } from '../support/replies.js'

const lifetimeOf = ({ headers }) => Number(/max-age=(\d+)/.exec(headers.get('cache-control'))[1])

export function gaps(start: Start) {
  describe('an answer', () => {
    const WHOLE = crlf('Domain: shop.pt\nCreation Date: 02/06/2015 10:00:00\nExpiration Date: 02/06/2039 23:59:09\n')

    test.each([
      ['that is whole has no such warning', WHOLE, undefined],
      ['with a line set aside has a warning and the short lifetime', `${WHOLE}Name Server: ns`, 'last line'],
      ['without its expiry has both too', WHOLE.slice(0, WHOLE.indexOf('Expiration')), 'No expiry date was read'],
    ])('%s', async (_, reply, words) => {
      const { get } = await startPair(() => reply, { cache: true }, start)
      const [record, summary] = [await get('/domain/shop.pt'), await get('/summary/shop.pt')]
      const remark = record.body.remarks?.find(({ type }) => type?.includes('truncated'))?.description[0]
      expect([remark, lifetimeOf(record) <= 60]).toEqual([words && expect.stringContaining(words), words !== undefined])
      if (words) expect(summary.body.warnings).toContain(remark)
    })

    test('lacks the registrar for the usual time, if that will never answer', async () => {
      const asked: string[] = []
      const answer = (query: string) => {
        const isAgain = asked.includes(nameIn(query))
        asked.push(nameIn(query))
        return isAgain
          ? 'Rate limit exceeded. Try again after: 2562047h47m16.854775807s.\r\n'
          : icann(nameIn(query), { contacts: '', referral: 'whois.godaddy.com' })
      }
      const { get } = await startPair(answer, { cache: true, pacing: true, followReferrals: true }, start)
      for (const name of ['first.com', 'second.com'])
        expect(lifetimeOf(await get(`/domain/${name}`))).toBeGreaterThan(3000)
      expect(asked).toEqual(['first.com', 'first.com', 'second.com'])
    })
  })

  test.each([
    ['/v2/domain/B%C3%9Ccher.dev/?lang=en', 404],
    ['/login?next=/domain/xn--bcher-kva.dev', 502],
    ['/domain/other.dev', 502],
    ['/nameserver/xn--bcher-kva.dev', 502],
    ['/domain/xn--bcher-kva.dev/error.html', 502],
  ])('a 404 after a redirect to %s is a %i', async (location, status) => {
    const handler = (path, response) => (path === location ? sending(404) : redirectTo(location))(path, response)
    const { get } = await startTrio(handler, {}, start)
    expect((await get('/domain/xn--bcher-kva.dev')).status).toBe(status)
  })
}
