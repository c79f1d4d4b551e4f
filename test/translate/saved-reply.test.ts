import { expect, test } from 'vitest'
import { translate } from '../../src/index.js'
import { icann } from '../support/replies.js'

const REPLY = icann('lantern.io', { contacts: 'Registrant Name: Zoë Müller\n' })
const IANA =
  '% IANA WHOIS server\n% This query returned 1 object\n\nrefer:        whois.nic.io\n\ndomain:       IO\ncreated:      1997-09-16\n\n'
const read = (reply: Uint8Array | string) => translate('lantern.io', reply, { receivedAt: new Date(0) })

test.each([
  ['LF line ends', REPLY.replaceAll('\r', '')],
  ['a byte-order mark', `\uFEFF${REPLY}`],
  ['Latin-1', Buffer.from(REPLY, 'latin1')],
  ['UTF-16LE', Buffer.from(`\uFEFF${REPLY}`, 'utf16le')],
  ['UTF-16BE', Buffer.from(`\uFEFF${REPLY}`, 'utf16le').swap16()],
  ['UTF-16 with no mark', Buffer.from(REPLY, 'utf16le')],
  ['colour codes', REPLY.replace('Zoë', '\x1b[01;31mZoë\x1b[m\x1b[K')],
  ['a shell prompt', `$ whois lantern.io\n${REPLY}`],
  ["jwhois's lines", `[Querying whois.nic.io]\n[whois.nic.io]\n${REPLY}`],
  ["the BSD client's walk from IANA", `${IANA}# whois.nic.io\n\n${REPLY}`],
])('a reply saved with %s translates the same', (_, saved) => {
  expect(read(REPLY).status).toBe(200)
  expect(read(saved)).toEqual(read(REPLY))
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

test('a domain with no route is read by the general reader, and has no port43', () => {
  const { status, body } = translate('lantern.test', icann('lantern.test'))
  expect(status).toBe(200)
  expect(body).not.toHaveProperty('port43')
})
