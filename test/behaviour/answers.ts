/** What each situation answers. */
import { describe, expect, test } from 'vitest'
import { type Start, startPair } from '../support/gateway.js'
import { cardValue, crlf, entityIn, eventDate, found, icann, linkTo, NOT_FOUND, THROTTLED } from '../support/replies.js'
import { expectValid } from '../support/valid-rdap.js'

export function answers(start: Start) {
  describe('a domain lookup', () => {
    test('gives a complete RFC 9083 domain', async () => {
      const { get, url, whois } = await startPair(found, {}, start)
      const answer = await get('/domain/lantern.io')
      const { body, headers } = answer
      expectValid(answer)
      expect(whois.raw).toBe('lantern.io\r\n')
      expect(headers.get('content-type')).toBe('application/rdap+json')
      expect(headers.get('access-control-allow-origin')).toBe('*')
      expect(body).toMatchObject({
        objectClassName: 'domain',
        handle: 'D1001-EX',
        ldhName: 'lantern.io',
        port43: 'whois.nic.io',
        status: ['client transfer prohibited'],
        nameservers: [{ ldhName: 'ns1.hosting.example' }, { ldhName: 'ns2.hosting.example' }],
        secureDNS: { delegationSigned: false },
      })
      expect(eventDate(body, 'expiration')).toBe('2030-04-05T06:07:08Z')
      expect(cardValue(entityIn(body, 'registrant'), 'fn')).toBe('Mirela Quintavel')
      expect(entityIn(body, 'registrar').publicIds).toEqual([{ type: 'IANA Registrar ID', identifier: '9999' }])
      expect(cardValue(entityIn(entityIn(body, 'registrar'), 'abuse'), 'email')).toBe('abuse@harbour.example')
      expect(linkTo(body, 'self')).toBe(`${url}/domain/lantern.io`)
      expect(body.notices.map((notice) => notice.title)).toEqual(['Translated from WHOIS', 'Terms of Use'])
    })

    test('takes U-labels, capitals and a trailing dot', async () => {
      const { get, whois } = await startPair(found, {}, start)
      const { body } = await get(`/domain/${encodeURIComponent('BÜCHER.io.')}`)
      expect(whois.queries).toEqual(['xn--bcher-kva.io'])
      expect(body).toMatchObject({ ldhName: 'xn--bcher-kva.io', unicodeName: 'bücher.io' })
    })

    test('answers HEAD and a CORS preflight, and refuses other methods', async () => {
      const { get } = await startPair(found, {}, start)
      expect(await get('/domain/lantern.io', { method: 'HEAD' })).toMatchObject({ status: 200, text: '' })
      const preflight = await get('/domain/lantern.io', { method: 'OPTIONS' })
      expect(preflight.headers.get('access-control-allow-headers')).toContain('Authorization')
      const post = await get('/domain/lantern.io', { method: 'POST' })
      expect(post.status).toBe(405)
      expectValid(post)
    })

    test('reads a character that is split across packets', async () => {
      const reply = Buffer.from(icann('lantern.io', { contacts: 'Registrant Name: Zoë 山田\n' }))
      const cut = reply.indexOf('山') + 1
      const { get } = await startPair(
        (_, socket) =>
          void socket.write(reply.subarray(0, cut), () => setTimeout(() => socket.end(reply.subarray(cut)), 30)),
        {},
        start,
      )
      expect(cardValue(entityIn((await get('/domain/lantern.io')).body, 'registrant'), 'fn')).toBe('Zoë 山田')
    })

    test('reads Windows-1252 where the bytes are not UTF-8', async () => {
      const { get } = await startPair(
        () => Buffer.from(icann('lantern.io', { contacts: 'Registrant Name: M\xfcller C\x9cur\n' }), 'latin1'),
        {},
        start,
      )
      expect(cardValue(entityIn((await get('/domain/lantern.io')).body, 'registrant'), 'fn')).toBe('Müller Cœur')
    })
  })

  describe('a reply with no record', () => {
    test.each([
      ['no such object', NOT_FOUND, 404, /not found/i],
      ['a reserved name', crlf('This name is reserved by the Registry.\n'), 404, /reserved/],
      ['an invalid name', crlf('Invalid domain name\n'), 400, /invalid/i],
      ['a throttle', THROTTLED, 429, /rate limit/],
      ['a refusal', crlf('Requests of this client are not permitted.\n'), 502, /refused/],
      [
        'a retired service',
        crlf('Notice: Effective May 1, 2026, the WHOIS service has been retired.\n'),
        502,
        /retired/,
      ],
      ['nothing', '', 502, /empty/i],
      ['text that is not understood', crlf('The quick brown fox.\n'), 502, /not understood/],
      ['another object', icann('other.io'), 502, /another object/],
      ['half a record', icann('lantern.io').split('-05T06:07:08Z\r\nRegistrar:')[0], 502, /cut short/],
    ])('for %s', async (_, reply, status, title) => {
      const { get } = await startPair(() => reply, {}, start)
      const answer = await get('/domain/lantern.io')
      expect(answer.status).toBe(status)
      expectValid(answer)
      expect(answer.body.title).toMatch(title)
      expect(answer.body.description[0]).toContain('whois.nic.io')
      expect(answer.headers.get('retry-after')).toBe(status === 429 ? '30' : null)
    })

    test('is a 200 with status reserved where the registry gives a record for a reserved name', async () => {
      const { get } = await startPair(() => icann('lantern.io', { extra: 'Domain Status: reserved\n' }), {}, start)
      expect((await get('/domain/lantern.io')).body.status).toContain('reserved')
    })
  })

  describe('a query that no registry can take', () => {
    const IANA_NONE = '% IANA WHOIS server\n% This query returned 0 objects.\n'

    test('is a 404 for a TLD that does not exist', async () => {
      const { get } = await startPair(() => IANA_NONE, {}, start)
      const answer = await get('/domain/lantern.nosuchtld')
      expect(answer.status).toBe(404)
      expect(answer.body.description[0]).toContain('.nosuchtld does not exist')
    })

    test("is a 501 with the registry's site for a TLD with no service", async () => {
      const { get } = await startPair(() => 'domain: GR\nstatus: ACTIVE\nwhois:\n', {}, start)
      const answer = await get('/domain/lantern.gr')
      expect(answer.status).toBe(501)
      expectValid(answer)
      expect(answer.text).toContain('http://www.gr')
    })

    const REFUSED: [path: string, status: number][] = [
      ['/domain/a%0d%0ab.io', 400],
      ['/domain/-T%20dn%20x.de', 400],
      ['/domain/a..io', 400],
      ['/domain/a%2Fb.io', 400],
      ['/domain/a%41%25.io', 400],
      ['/domain/%ff.io', 400],
      ['/domain/xn--a.io', 400],
      [`/domain/${'a'.repeat(64)}.io`, 400],
      ['/domain/192.0.2.1', 400],
      ['/domain/nodots', 400],
      ['/domain/', 400],
      ['/domain/a.io/b', 400],
      ['/domain/a.io?server=whois.elsewhere.example', 400],
      ['/domain/a.io?server=127.0.0.1', 400],
      ['/entity/-B', 400],
      ['/entity/A%20B-RIPE', 400],
      ['/entity/NOSUFFIX', 400],
      ['/ip/192.0.2.256', 400],
      ['/ip/192.0.2.0/33', 400],
      ['/autnum/4294967296', 400],
      ['/domains', 400],
      ['/entities?fn=a+-i+mnt-by&server=whois.ripe.net', 400],
      ['/domains?name=*.com', 422],
      ['/domains?name=a*b*.com', 422],
      ['/domains?name=exam*', 422],
      ['/domains?nsLdhName=ns1.lantern.de', 501],
      ['/nameserver/ns1.lantern.de', 501],
      ['/widget/lantern.io', 501],
    ]

    test('is refused and reaches no socket, where it is malformed or unsupported', async () => {
      const { get, whois } = await startPair(found, {}, start)
      for (const [path, status] of REFUSED) {
        const answer = await get(path)
        expect(answer.status, path).toBe(status)
        expectValid(answer)
        expect(whois.raw, path).toBe('')
      }
    })
  })
}
