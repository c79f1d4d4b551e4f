/** Invented replies, for tests of the gateway rather than of a parser. */

const CLOSING =
  '>>> Last update of WHOIS database: 2026-03-01T10:00:00Z <<<\n\nUse this data only to find out who holds a name. Bulk collection is not allowed.\n'

export const crlf = (text: string) => text.replace(/\n/g, '\r\n')

/** The name in a query line, whatever flags stand before it. */
export const nameIn = (query: string) => query.slice(query.lastIndexOf(' ') + 1)

export const CONTACTS = `Registry Registrant ID: C7781-EX
Registrant Name: Mirela Quintavel
Registrant Organization: Lantern Works Ltd
Registrant Street: 12 Tallow Lane
Registrant City: Northby
Registrant Postal Code: NB1 2ZZ
Registrant Country: GB
Registrant Phone: +44.2079460123
Registrant Email: mirela@lantern.example
Tech Name: Osric Vandermolen
Tech Phone: +44.2079460456
Tech Email: osric@hosting.example
`

/** A record in ICANN's layout. With no `contacts` and a `referral`, it is a thin registry's. */
export function icann(
  name: string,
  { contacts = CONTACTS, referral = '', expiry = '2030-04-05T06:07:08Z', extra = '' } = {},
) {
  return crlf(`Domain Name: ${name}
Registry Domain ID: D1001-EX
Registrar WHOIS Server: ${referral}
Updated Date: 2025-02-03T04:05:06Z
Creation Date: 2015-04-05T06:07:08Z
Registry Expiry Date: ${expiry}
Registrar: Harbour Names Inc.
Registrar IANA ID: 9999
Registrar Abuse Contact Email: abuse@harbour.example
Registrar Abuse Contact Phone: +1.2025550100
Domain Status: clientTransferProhibited https://icann.org/epp#clientTransferProhibited
${contacts}${extra}Name Server: ns1.hosting.example
Name Server: ns2.hosting.example
DNSSEC: unsigned
${CLOSING}`)
}

export const found = (query: string) => icann(nameIn(query))
export const NOT_FOUND = crlf(`Domain not found.\n${CLOSING}`)
export const THROTTLED = crlf('WHOIS LIMIT EXCEEDED\n')

/** An RPSL network, as RIPE writes it. */
export function inetnum(range: string, netname = 'LANTERN-NET') {
  return `% Information related to '${range}'

inetnum:        ${range}
netname:        ${netname}
country:        NL
status:         ASSIGNED PA
created:        2015-04-05T06:07:08Z
last-modified:  2025-02-03T04:05:06Z
source:         RIPE

% This query was served by the RIPE Database Query Service version 1.0 (EXAMPLE)

`
}

export const eventDate = (body, action: string) => body.events?.find((event) => event.eventAction === action)?.eventDate
export const entityIn = (body, role: string) => body.entities?.find((entity) => entity.roles?.includes(role))
export const cardValue = (entity, name: string) => entity?.vcardArray?.[1].find((property) => property[0] === name)?.[3]
export const linkTo = (object, rel: string) => object.links?.find((link) => link.rel === rel)?.href

/** The time so many days from now, to the second. */
export const inDays = (days: number) => `${new Date(Date.now() + days * 86_400_000).toISOString().slice(0, 19)}Z`
