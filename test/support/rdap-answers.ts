/** Invented answers of RDAP services. Each builder takes the members that differ. */

type Json = Record<string, unknown>

export const bytesOf = (json: unknown): Uint8Array => new TextEncoder().encode(JSON.stringify(json))

/** A jCard property: `property('tel', '+1.5555550100', { type: 'fax' })`. */
export const property = (name: string, value: unknown, parameters: unknown = {}) => [name, parameters, 'text', value]

export const card = (...properties: unknown[]) => ['vcard', [property('version', '4.0'), ...properties]]

export const event = (eventAction: string, eventDate: unknown) => ({ eventAction, eventDate })

export const entityAnswer = (members: Json = {}): Json => ({
  objectClassName: 'entity',
  handle: 'MQ1-EXAMPLE',
  roles: ['registrant'],
  vcardArray: card(
    property('fn', 'Marta Quillfeather'),
    property('kind', 'individual'),
    property('org', 'Quince Orchards'),
    property('adr', ['', '', '12 Quince Row', 'Pomona', 'CA', '91766', ''], { cc: 'US' }),
    ['tel', { type: ['work', 'voice'] }, 'uri', 'tel:+1.5555550142'],
    property('email', 'marta@quince.example'),
  ),
  ...members,
})

export const registrarAnswer = (members: Json = {}): Json => ({
  objectClassName: 'entity',
  handle: '4242',
  roles: ['registrar'],
  publicIds: [{ type: 'IANA Registrar ID', identifier: '4242' }],
  vcardArray: card(property('fn', 'Larkspur Names Ltd')),
  entities: [
    { objectClassName: 'entity', roles: ['abuse'], vcardArray: card(property('email', 'abuse@larkspur.example')) },
  ],
  ...members,
})

export const nameserverAnswer = (members: Json = {}): Json => ({
  objectClassName: 'nameserver',
  ldhName: 'ns1.quince.example',
  ipAddresses: { v4: ['192.0.2.53'], v6: ['2001:db8::53'] },
  ...members,
})

export const domainAnswer = (members: Json = {}): Json => ({
  rdapConformance: ['rdap_level_0'],
  objectClassName: 'domain',
  handle: 'D1042-EXAMPLE',
  ldhName: 'quince.example',
  status: ['client transfer prohibited'],
  events: [event('registration', '2019-06-04T09:30:00Z'), event('expiration', '2031-06-04T09:30:00Z')],
  nameservers: [nameserverAnswer()],
  secureDNS: { delegationSigned: false },
  entities: [registrarAnswer(), entityAnswer()],
  notices: [{ title: 'Terms of Use', description: ['For lawful purposes only.'] }],
  ...members,
})

export const networkAnswer = (members: Json = {}): Json => ({
  rdapConformance: ['rdap_level_0', 'cidr0'],
  objectClassName: 'ip network',
  handle: 'NET-192-0-2-0-1',
  startAddress: '192.0.2.0',
  endAddress: '192.0.2.255',
  ipVersion: 'v4',
  name: 'ORCHARD-NET',
  type: 'ASSIGNED PA',
  country: 'NL',
  cidr0_cidrs: [{ v4prefix: '192.0.2.0', length: 24 }],
  ...members,
})

export const autnumAnswer = (members: Json = {}): Json => ({
  rdapConformance: ['rdap_level_0'],
  objectClassName: 'autnum',
  handle: 'AS64496',
  startAutnum: 64496,
  endAutnum: 64496,
  name: 'ORCHARD-AS',
  ...members,
})

export const errorAnswer = (errorCode: unknown, title: string, ...description: string[]): Json => ({
  rdapConformance: ['rdap_level_0'],
  errorCode,
  title,
  description,
})
