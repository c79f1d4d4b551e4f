import type { RdapService } from './service.js'

/** Namingo, the software of .ye and others. Its 404 for a reserved name has no `errorCode`. */
export default {
  reservation: ({ error }) =>
    typeof error === 'string' && /^domain(?: name)? is (?:reserved|restricted)\b/i.test(error) ? error : undefined,
} satisfies RdapService
