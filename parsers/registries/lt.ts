import type { RegistryDefinition } from '../definition.js'

/** DOMREG. Its only contact is the holder. */
export default {
  servers: ['whois.domreg.lt'],
  checked: ['whois.domreg.lt'],
  queries: { domain: '{}' },
  timeZone: 'Europe/Vilnius',
  labels: { Contact: 'registrant' },
  phrases: { reserved: ['blocked', 'restricted disposal'] },
} satisfies RegistryDefinition
