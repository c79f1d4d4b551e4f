import type { RdapService } from './service.js'

/** CIRA's platform, which serves .ca and .sg among others. */
export default { reserved: /\bhas usage restrictions\b/i } satisfies RdapService
