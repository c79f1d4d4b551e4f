/** What a configuration says about each role and field. */
import type { Query } from '../../parsers/parser.js'
import { isPublicRole, type Role } from '../../parsers/record.js'
import {
  PRIVACY_MODES,
  PRIVATE_FIELDS,
  type PrivacyMode,
  type PrivacyRules,
  type PrivateField,
  type PrivateRole,
} from '../config/config.js'
import { PRIVATE_ROLES } from '../config/schema.js'

export class Policy {
  private constructor(private readonly rules: PrivacyRules) {}

  /** Undefined where the rules withhold nothing. */
  static of(rules: PrivacyRules): Policy | undefined {
    const policy = new Policy(rules)
    return PRIVATE_FIELDS.some((field) => policy.modeOf(field, []) !== 'as-published') ? policy : undefined
  }

  /** The strictest mode of a contact's roles. A contact with no role could have any. */
  modeOf(field: PrivateField, roles: Role[]): PrivacyMode {
    const { fields, default: usual = 'as-published' } = this.rules
    const strictness = (roles.length > 0 ? roles : PRIVATE_ROLES).map((role) => {
      if (isPublicRole(role)) return 0
      const own = this.rules.roles?.[role as PrivateRole]
      return PRIVACY_MODES.indexOf((typeof own === 'string' ? own : own?.[field]) ?? fields?.[field] ?? usual)
    })
    return PRIVACY_MODES[Math.max(...strictness)] as PrivacyMode
  }

  /** Whether the query is by a withheld value. Even "found" or "not found" would then give something away. */
  forbids(query: Query): boolean {
    const search = query.type === 'search' ? query.search : undefined
    const isByHandle = query.type === 'entity' || search === 'entities?handle'
    const fields: PrivateField[] = isByHandle ? ['handle'] : search === 'entities?fn' ? ['name', 'organization'] : []
    return fields.some((field) => this.modeOf(field, []) !== 'as-published')
  }
}
