import type { BuiltInRegistry } from '../dialect/quirks.js'

/** ISOC-IL: RPSL objects. The holder is the domain's "descr" lines, and a contact's address has no colon. */
export default {
  servers: ['whois.isoc.org.il'],
  checked: ['whois.isoc.org.il'],
  queries: { domain: '{}', entity: '{}' },
  layout: 'objects',
  timeZone: 'Asia/Jerusalem',
  dateOrder: 'day-first',
  labels: { descr: 'registrant.text', 'registrar info': 'registrar.url' },
  statuses: { 'Transfer Allowed': ['active'] },
  closing: ['rights to the data above are restricted by copyright'],
  quirks: {
    parts: {
      changed(value, role) {
        const [, day, reason] = (!role && /(\d{8}) \((Transferred|Assigned)\)$/.exec(value)) || []
        if (!day) return undefined
        return [
          [reason === 'Assigned' ? 'created' : 'transferred', day],
          ['changed', value],
        ]
      },
    },
  },
} satisfies BuiltInRegistry
