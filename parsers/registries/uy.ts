import type { RegistryDefinition } from '../definition.js'

/** SeCIU: Spanish labels. */
export default {
  servers: ['whois.nic.org.uy'],
  queries: { domain: '{}' },
  timeZone: 'America/Montevideo',
  labels: { 'Registrado por': 'registrar' },
} satisfies RegistryDefinition
