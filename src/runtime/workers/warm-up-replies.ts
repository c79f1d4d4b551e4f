/** Invented replies that are read at start-up, and never shown. */
import { queryOfFile } from '../../query/file-name.js'
import { SAMPLES } from './generated.js'

export interface WarmUpLookup {
  text: string
  reply: string
  /** The status which shows that the reply was read to its end. */
  status: number
  explain?: boolean
}

export const ICANN = `Domain Name: warm.com
Registry Domain ID: D1-EX
Registrar WHOIS Server: whois.registrar.example
Registrar URL: https://registrar.example
Updated Date: 2025-02-03T04:05:06Z
Creation Date: 2015-04-05T06:07:08.0Z
Registry Expiry Date: 2030-04-05T06:07:08+0100
Registrar: Example Names
Registrar IANA ID: 9999
Registrar Abuse Contact Email: abuse@registrar.example
Registrar Abuse Contact Phone: +1.2025550100
Domain Status: clientTransferProhibited https://icann.org/epp#clientTransferProhibited
Registry Registrant ID: C1-EX
Registrant Name: REDACTED FOR PRIVACY
Registrant Organization: Example Works
Registrant Street: 1 Example Lane
Registrant City: Northby
Registrant Postal Code: NB1 2ZZ
Registrant Country: GB
Registrant Phone: +44.2079460123
Registrant Email: holder@warm.example
Name Server: ns1.warm.com 192.0.2.53 2001:db8::53
Name Server: ns2.warm.example
DNSSEC: signedDelegation
DNSSEC DS Data: 1 13 2 ${'AB'.repeat(32)}
Other Thing: none
>>> Last update of WHOIS database: 2026-03-01T10:00:00Z <<<

TERMS OF USE: This reply is invented, and says nothing about any real name.
For more, see https://registry.example/terms.
`

const card = (...properties: unknown[][]): unknown[] => ['vcard', [['version', {}, 'text', '4.0'], ...properties]]

const RDAP = JSON.stringify({
  objectClassName: 'domain',
  handle: 'D1-EX',
  ldhName: 'WARM.DEV',
  status: ['client transfer prohibited'],
  events: [{ eventAction: 'expiration', eventDate: '2030-04-05T06:07:08.123Z' }],
  nameservers: [{ objectClassName: 'nameserver', ldhName: 'ns1.warm.example' }],
  secureDNS: { delegationSigned: true, dsData: [{ keyTag: 1, algorithm: 13, digestType: 2, digest: 'AB'.repeat(32) }] },
  entities: [
    {
      objectClassName: 'entity',
      roles: ['registrar'],
      publicIds: [{ type: 'IANA Registrar ID', identifier: '9999' }],
      vcardArray: card(
        ['fn', {}, 'text', 'Example Names'],
        ['adr', { cc: 'GB' }, 'text', ['', '', '1 Example Lane', 'Northby', '', 'NB1 2ZZ', '']],
        ['tel', { type: 'voice' }, 'uri', 'tel:+1.2025550100'],
        ['email', {}, 'text', 'desk@registrar.example'],
      ),
    },
  ],
  redacted: [{ name: { type: 'Registrant Name' }, method: 'emptyValue' }],
  notices: [
    { title: 'Terms', description: ['Invented terms.'], links: [{ rel: 'about', href: 'https://warm.example/' }] },
  ],
})

export const WARM_UP_LOOKUPS: WarmUpLookup[] = [
  { text: 'www.warm.com', reply: ICANN.replaceAll('\n', '\r\n'), status: 200 },
  { text: 'warm.com', reply: ICANN.replace('Northby', 'Łódź'), status: 200, explain: true },
  { text: 'wärm.com', reply: 'No match for "XN--WRM-QLA.COM".\r\n', status: 404 },
  { text: 'warm.io', reply: 'Domain not found.\n\nAll rights reserved. Queries are limited.\n', status: 404 },
  { text: 'warm.github.io', reply: 'Domain not found.\n', status: 501 },
  { text: 'warm.dev', reply: RDAP, status: 200 },
  ...SAMPLES.map(({ server, file, reply, status }) => ({
    text: `${queryOfFile(file)}?server=${server}`,
    reply,
    status,
  })),
]
