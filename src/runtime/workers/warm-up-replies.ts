/** Invented replies in the commonest layouts. They are read at start-up, and never shown. */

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

const SECTIONS = `% This reply is invented.
***************************

Domain:             warm.it
Status:             ok
Created:            2009-07-03 09:15:42
Last Update:        5-Feb-2026
Expire Date:        July 3 2027

Registrant
  Organization:     Example Works
  Address:          Via Esempio 1
                    Forlì
                    47121
                    Italy

Admin Contact
  Name:             hidden

Registrar
  Organization:     Example Names
  Web:              https://registrar.example

Nameservers
  ns1.warm.example
  ns2.warm.example

`

const HANDLES = `% This reply is invented.

domain:       warm.cz
registrant:   C1-EX
nsset:        N1-EX
registrar:    REG-EXAMPLE
registered:   03.07.2009 09:15:42
expire:       03.07.2027

contact:      C1-EX
name:         Example Holder
address:      Example 1
address:      CZ
e-mail:       holder@warm.example

nsset:        N1-EX
nserver:      ns1.warm.cz (192.0.2.53)
tech-c:       C1-EX


`

const RPSL = `% Information related to '193.0.0.0 - 193.0.0.255'

% Abuse contact for '193.0.0.0 - 193.0.0.255' is 'abuse@warm.example'

inetnum:        193.0.0.0 - 193.0.0.255
netname:        EXAMPLE-NET
descr:          This reply is invented
country:        NL
admin-c:        EX1-RIPE
status:         ASSIGNED PA
mnt-by:         EXAMPLE-MNT
created:        2014-05-06T09:30:00Z
source:         RIPE

role:           Example Desk
address:        1 Example Lane
phone:          +31 20 555 0101
e-mail:         desk@warm.example
nic-hdl:        EX1-RIPE
source:         RIPE

% This query was served by the RIPE Database Query Service version 1.0 (EXAMPLE)

`

const ARIN_TERMS = `#
# ARIN WHOIS data and services are invented in this reply.
#
`

const ARIN = `${ARIN_TERMS}
NetRange:       2600:: - 2600:0:FFFF:FFFF:FFFF:FFFF:FFFF:FFFF
CIDR:           2600::/32
NetName:        EXAMPLE-NET
NetHandle:      NET6-2600-1
NetType:        Direct Allocation
Organization:   Example Works (EX-1)
RegDate:        2010-07-14
Ref:            https://registry.example/ip

OrgName:        Example Works
OrgId:          EX-1
Address:        1 Example Lane
Country:        US
Ref:            https://registry.example/entity

OrgAbuseHandle: EX1-ARIN
OrgAbuseName:   Example Desk
OrgAbusePhone:  +1-202-555-0100
OrgAbuseEmail:  desk@warm.example
OrgAbuseRef:    https://registry.example/entity

${ARIN_TERMS}`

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

/** Each with the status that shows it was read to its end. */
export const REHEARSALS: { text: string; reply: string; status: number; explain?: boolean }[] = [
  { text: 'www.warm.com', reply: ICANN.replaceAll('\n', '\r\n'), status: 200 },
  // V8 compiles a regular expression once more for text beyond Latin-1.
  { text: 'warm.com', reply: ICANN.replace('Northby', 'Łódź'), status: 200, explain: true },
  { text: 'wärm.com', reply: 'No match for "XN--WRM-QLA.COM".\r\n', status: 404 },
  { text: 'warm.io', reply: 'Domain not found.\n\nAll rights reserved. Queries are limited.\n', status: 404 },
  { text: 'warm.github.io', reply: 'Domain not found.\n', status: 501 },
  { text: 'warm.dev', reply: RDAP, status: 200 },
  { text: 'warm.it', reply: SECTIONS, status: 200 },
  { text: 'warm.cz', reply: HANDLES, status: 200 },
  { text: '193.0.0.1', reply: RPSL, status: 200 },
  { text: '2600::1', reply: ARIN, status: 200 },
  { text: 'AS3333', reply: '%ERROR:101: no entries found\n\n', status: 404 },
]
