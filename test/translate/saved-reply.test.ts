import { expect, test } from 'vitest'
import { translate } from '../../src/index.js'
import { cardValue, entityIn, icann } from '../support/replies.js'

const REPLY = icann('lantern.io', { contacts: 'Registrant Name: Zoë Müller\n' })
const IANA =
  '% IANA WHOIS server\n% This query returned 1 object\n\nrefer:        whois.nic.io\n\ndomain:       IO\ncreated:      1997-09-16\n\n'
const read = (reply: Uint8Array | string) => translate('lantern.io', reply, { receivedAt: new Date(0) })

test.each([
  ['LF line ends', REPLY.replaceAll('\r', '')],
  ['a byte-order mark', `\uFEFF${REPLY}`],
  ['UTF-16LE', Buffer.from(`\uFEFF${REPLY}`, 'utf16le')],
  ['UTF-16BE', Buffer.from(`\uFEFF${REPLY}`, 'utf16le').swap16()],
  ['UTF-16 with no mark', Buffer.from(REPLY, 'utf16le')],
  ['colour codes', REPLY.replace('Zoë', '\x1b[01;31mZoë\x1b[m\x1b[K')],
  ['CR line ends and a prompt', `$ whois lantern.io\r${REPLY.replaceAll('\n', '')}`],
  ['no-break spaces', `$ whois lantern.io\n${REPLY}`.replaceAll(' ', '\u00a0')],
  ["zsh's prompt", `% whois -h whois.nic.io lantern.io\n${REPLY}`],
  ['a shell prompt', `$ whois lantern.io\n${REPLY}`],
  ["jwhois's lines", `[Querying whois.nic.io]\n[whois.nic.io]\n${REPLY}`],
  ["the BSD client's walk from IANA", `${IANA}# whois.nic.io\n\n${REPLY}`],
])('a reply saved with %s translates the same', (_, saved) => {
  expect(read(REPLY).status).toBe(200)
  expect(read(saved)).toEqual(read(REPLY))
})

test('a reply saved in Latin-1 translates the same, with a remark that its encoding is a guess', () => {
  const { remarks, ...rest } = read(Buffer.from(REPLY, 'latin1')).body
  expect(rest).toEqual(read(REPLY).body)
  expect(remarks.map(({ title }) => title)).toEqual(['Encoding guessed'])
})

test("a registrar's reply in the same file is not mixed in, and the answer says so", () => {
  const { body } = read(
    `${REPLY}\n\nFound a referral to whois.harbour.example.\n\n${icann('lantern.io', { expiry: '2001-01-01T00:00:00Z' })}`,
  )
  expect(JSON.stringify(body)).not.toContain('2001-01-01')
  expect(body).toMatchObject({
    remarks: [{ description: [expect.stringContaining('not that of whois.harbour.example')] }],
  })
})

test.each([
  ['the BSD client', '', '\n# whois.harbour.example\n\n'],
  [
    'jwhois',
    '[Querying whois.nic.io]\n[whois.nic.io]\n',
    '[Querying whois.harbour.example]\n[whois.harbour.example]\n',
  ],
  ["Sysinternals' client", 'Connecting to IO.whois-servers.net...\n\n', '\nConnecting to whois.harbour.example...\n\n'],
])("%s's mark ends the registry's reply", (_, opening, mark) => {
  const text = JSON.stringify(read(opening + REPLY + mark + icann('lantern.io', { expiry: '2001-01-01T00:00:00Z' })))
  expect(text).toContain('not that of whois.harbour.example')
  expect(text).not.toContain('2001-01-01')
})

test('the end of the file ends its last line', () => {
  const saved =
    'Domain Name: lantern.test\nCreation Date: 2015-04-05\nName Server: ns1.moss.example\nName Server: ns2.moss.example'
  expect(translate('lantern.test', saved).body).toMatchObject({
    nameservers: [{ ldhName: 'ns1.moss.example' }, { ldhName: 'ns2.moss.example' }],
  })
})

test.each([
  '[moss.example]',
  '# whois.moss.example',
  'Found a referral to moss.example.',
  'Using server rooms',
  '$ whois me',
  '[Querying moss.example]',
])('%s inside a record is not the client speaking', (line) => {
  const saved = `$ whois lantern.io\n${icann('lantern.io', { contacts: `Registrant Name: Zoë\n${line}\nTech Name: Osric\n` })}`
  const { body } = translate('lantern.io', saved, { explain: true })
  expect(body.whois2rdap_explain?.replies[0]?.lines.map(({ text }) => text)).toContain(line)
  expect(cardValue(entityIn(body, 'technical'), 'fn')).toBe('Osric')
})

test('a long line that is almost a prompt is text', () => {
  const line = `% whois${' -a'.repeat(90)} lantern`
  expect(JSON.stringify(read(`${line}\n\n${REPLY}`))).toContain('-a lantern')
})

test("a server's opening comment is no prompt", () => {
  expect(JSON.stringify(read(`% whois service of the lantern registry\n\n${REPLY}`))).toContain('lantern registry')
})

test('a domain with no route is read by the general reader, and has no port43', () => {
  const { status, body } = translate('lantern.test', icann('lantern.test'))
  expect(status).toBe(200)
  expect(body).not.toHaveProperty('port43')
})

test.each([
  ['Expiration Date: 02/06/20', undefined],
  ['Expiration Date: 02/06/2029 23:5', undefined],
  ['Expiration Date: 02/06/2029 23:59', undefined],
  ['Expiration Date: 02/06/2029', '2029-06-02T00:00:00Z'],
  ['Expiration Date: 02/06/2029 23:59:09', '2029-06-02T23:59:09+01:00'],
])('a file that ends in %j, with no line break, has the expiry %s', (line, expiry) => {
  const { body } = translate('shop.pt', `Domain: shop.pt\nCreation Date: 02/06/2015 10:00:00\n${line}`)
  expect(body.events.find(({ eventAction }) => eventAction === 'expiration')?.eventDate).toBe(expiry)
  expect(JSON.stringify(body).includes('may have been cut')).toBe(expiry === undefined)
})

test.each([
  ['ns2.hosting.co', 1],
  ['ns2.host', 1],
  ['ns2.other.exam', 1],
  ['ns2.other.net', 2],
])('a file that ends in the name server %s has %i', (host, count) => {
  const { body } = translate('shop.pt', `Domain: shop.pt\nName Server: ns1.hosting.com\nName Server: ${host}`)
  expect(body.nameservers).toHaveLength(count)
})
