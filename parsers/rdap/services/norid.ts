import type { RdapService } from './service.js'

/** Norid, of .no. */
export default {
  reserved: /\bis (?:currently )?not (?:currently )?available for registration\b/i,
} satisfies RdapService
