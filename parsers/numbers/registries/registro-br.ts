/** Registro.br, as Brazil's number registry. It runs the same software as LACNIC. */

import lacnic from './lacnic.js'
import type { NumberRegistry } from './registry.js'

export default {
  ...lacnic,
  servers: ['whois.registro.br', 'whois.nic.br'],
  signs: { banner: /^% Copyright \(c\) Nic\.br/ },
  timeZone: 'America/Sao_Paulo',
} satisfies NumberRegistry
