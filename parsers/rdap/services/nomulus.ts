import type { RdapService } from './service.js'

/** Google's registry software: a name that the Brand Safety Alliance blocks, or one of its kind. */
export default { reserved: /\bblocked by (?:a |the )?(?:bsa|globalblock|dpml|adultblock)\b/i } satisfies RdapService
