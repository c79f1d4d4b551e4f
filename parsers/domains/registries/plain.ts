import type { BuiltInRegistry } from '../dialect/quirks.js'

/** Registries that the common vocabulary is left to read, most in ICANN's layout, with no known host lookups. */
export default {
  servers: [
    'whois.nic.sl',
    'whois.nic.gp',
    'whois.nic.ge',
    'whois.nic.ad',
    'whois.nic.as',
    'whois.nic.cv',
    'whois.nic.pg',
    'whois.nic.kw',
    'whois.nic.vi',
    'whois.nic.za',
    'whois.nic.gov',
    'whois.id',
    'whois.sr',
    'whois.lbdr.org.lb',
    'whois.y.net.ye',
    'www.whois.fj',
    'virgil.nic.vi',
    'whois.dnrs.vu',
    'whois.registry.gov.mm',
    'whois.website.ws',
    'whois.tonicregistry.to',
    'whois.registry.hm',
    'whois.dotukr.com',
  ],
  checked: ['whois.nic.sl', 'whois.nic.gov', 'whois.id', 'whois.dnrs.vu', 'whois.registry.gov.mm', 'whois.website.ws'],
  queries: { domain: '{}' },
  layout: 'pairs',
} satisfies BuiltInRegistry
