import type { BuiltInRegistry } from '../dialect/quirks.js'

/** JPRS: labels in brackets, in Japanese unless the query ends in "/e". */
export default {
  servers: ['whois.jprs.jp'],
  checked: ['whois.jprs.jp'],
  queries: { domain: 'DOM {}/e', nameserver: 'HOST {}/e', entity: 'CONTACT {}/e', 'domains?nsLdhName': '^{}/e' },
  layout: 'brackets',
  grouping: 'sections',
  lang: 'ja',
  timeZone: 'Asia/Tokyo',
  labels: {
    ドメイン名: 'domain',
    登録者名: 'registrant.localName',
    組織名: 'registrant.localOrganization',
    ネットワークサービス名: 'registrant.localOrganization',
    'Network Service Name': 'registrant.organization',
    登録担当者: 'administrative.handle',
    技術連絡担当者: 'technical.handle',
    ネームサーバ: 'nameserver',
    署名鍵: 'ds',
    登録年月日: 'created',
    有効期限: 'expires',
    状態: 'domain.status',
    State: 'domain.status',
    ロック状態: 'domain.status',
    'Lock Status': 'domain.status',
    最終更新: 'changed',
    'Contact Information': 'administrative',
    'Host Information': 'section',
    名前: 'localName',
    郵便番号: 'postalCode',
    住所: 'localAddress',
    電話番号: 'phone',
    FAX番号: 'fax',
    'JPNIC Handle': 'handle',
    'Last, First': 'name',
  },
  statuses: {
    Registered: ['inactive'],
    'To be suspended': [],
    Deleted: ['pending delete'],
    DomainTransferLocked: ['transfer prohibited'],
    AgentChangeLocked: ['transfer prohibited'],
  },
  statusKinds: { lapsing: ['To be suspended'] },
  closing: ['last update *', 'last updated *', '最終更新 *'],
  quirks: {
    // A heading is followed by itself in Japanese.
    relabel(lines) {
      for (const line of lines) if (/^[a-z]+ information: \[[^\]]+\]$/i.test(line.text)) line.value = ''
    },
    parts: {
      // A name such as co.jp's has its expiry only here.
      status(value) {
        const day = /^(?:connected|registered) \((\d{4}\/\d\d\/\d\d)\)$/i.exec(value)?.[1]
        return day
          ? [
              ['status', value],
              ['expires', day],
            ]
          : undefined
      },
    },
  },
} satisfies BuiltInRegistry
