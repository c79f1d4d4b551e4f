import type { BuiltInRegistry } from '../dialect/quirks.js'

/** Registro.br: RPSL objects. A client over its limit gets part of the record. */
export default {
  servers: ['whois.registro.br'],
  checked: ['whois.registro.br'],
  queries: { domain: '{}', entity: '{}' },
  layout: 'objects',
  encoding: 'iso-8859-1',
  labels: {
    owner: 'registrant.organization',
    ownerid: 'registrant.publicId',
    responsible: 'registrant.name',
    'owner-c': 'administrative.handle',
  },
  phrases: { throttled: ['query rate limit exceeded *'], reserved: ['reserved *'] },
} satisfies BuiltInRegistry
