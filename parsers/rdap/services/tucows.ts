import type { RdapService } from './service.js'

/** Tucows Registry, and .iq, whose service has the same words. Elsewhere they may mean only that there is no record. */
export default { zones: ['in', 'iq', 'ky', 'my', 'pw'], reserved: /\bis not available\b/i } satisfies RdapService
