import { meaning } from '../dialect/labels.js'
import type { BuiltInRegistry } from '../dialect/quirks.js'

/** Freenom's software, for .tk, .cf and .gq: indented sections, month first. */
export default {
  servers: ['whois.dot.tk', 'whois.dot.cf', 'whois.dominio.gq'],
  checked: ['whois.dot.tk'],
  queries: { domain: '{}' },
  layout: 'sections',
  dateOrder: 'month-first',
  labels: { 'Record maintained by': 'terms' },
  phrases: { notFound: ['invalid query or domain name not known in *'] },
  closing: ['record maintained by *'],
  unlabelled: ['registrant'],
  quirks: {
    // A free name's holder is under this heading.
    relabel(lines) {
      const heading = lines.find(({ text }) => text.toLowerCase() === 'organisation:')
      if (heading) heading.meaning = meaning('role', 'registrant')
    },
  },
} satisfies BuiltInRegistry
