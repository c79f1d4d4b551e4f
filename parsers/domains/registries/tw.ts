import type { ContactLabelField } from '../dialect/definition.js'
import type { BuiltInRegistry } from '../dialect/quirks.js'

const MAX_BEFORE_PERSON = 2

/** The line of the person and e-mail address follows the organisation in Chinese and in English, where it has those. */
function firstLines(lines: string[]): ContactLabelField[] {
  const person = lines.slice(0, MAX_BEFORE_PERSON + 1).findLastIndex((line) => /\S@\S+$/.test(line))
  if (person === 0) return ['text']
  if (person === 1) return ['organization']
  const isInChinese = /\p{Script=Han}/u.test(lines[0] ?? '')
  if (person === MAX_BEFORE_PERSON) return [isInChinese ? 'localOrganization' : 'organization', 'organization']
  return isInChinese && /^\p{Script=Latin}{2}.*[a-z]/u.test(lines[1] ?? '')
    ? ['localOrganization', 'organization']
    : ['name']
}

/** TWNIC: indented contacts without labels, and dates in sentences. */
export default {
  servers: ['whois.twnic.net.tw'],
  checked: ['whois.twnic.net.tw'],
  queries: { domain: '{}' },
  layout: 'sections',
  lang: 'zh',
  encoding: 'big5',
  timeZone: 'Asia/Taipei',
  phrases: { invalid: ['網域名稱不合規定'] },
  closing: ['registration service provider *'],
  unlabelled: ['registrant', 'administrative', 'technical'],
  address: ['lines', 'country'],
  secondNumberIsFax: true,
  quirks: { firstLines },
} satisfies BuiltInRegistry
