/** The shape of JPNIC's replies: `[Label] value` records, then lists of wider and narrower networks. */
import type { Field, Reply } from '../common/reply.js'

export interface JpnicReply {
  records: Field[][]
  /** Each list's holders (`name`) and their networks (`range`). */
  wider: Field[]
  narrower: Field[]
  /** The last list that has a heading, and whether it ends in a network or says that there is none. */
  lastList?: { name: 'wider' | 'narrower'; isFilled: boolean }
}

/** Each key with the labels that mean it. */
const LABELS = {
  range: ['Network Number', 'IPネットワークアドレス'],
  asn: ['AS Number', 'AS番号'],
  handle: ['JPNIC Handle', 'Group Handle', 'JPNICハンドル', 'グループハンドル'],
  title: ['Network Name', 'AS Name', 'ネットワーク名', 'AS名'],
  name: ['Last, First', 'Group Name'],
  localName: ['氏名', 'グループ名'],
  organization: ['Organization'],
  localOrganization: ['組織名'],
  administrative: ['Administrative Contact', '管理者連絡窓口'],
  technical: ['Technical Contact', '技術連絡担当者'],
  abuse: ['Abuse'],
  email: ['E-Mail', '電子メール', '電子メイル'],
  phone: ['TEL', '電話番号'],
  fax: ['FAX', 'FAX番号'],
  registered: ['Assigned Date', 'Allocated Date', '割当年月日', '割振年月日'],
  returned: ['Return Date', '返却年月日'],
  changed: ['Last Update', '最終更新'],
}
const KEYS = new Map(Object.entries(LABELS).flatMap(([key, labels]) => labels.map((label) => [label, key] as const)))

const LABELLED = /^(?:[a-z]\. )?\[([^\s\]][^\]]{0,40})\](.*)/
/** Said of a query, and of an empty list. */
export const NO_MATCH = /^(?:No match!!|該当するデータがありません)/
const WIDER = /^(?:Less Specific Info|上位情報)/
const NARROWER = /^(?:More Specific Info|下位情報)/

/** The range in a list's `   NETNAME [Allocation]   192.0.2.0/24`. */
function listedRange(text = ''): string | undefined {
  const close = text.lastIndexOf(']')
  return /^\s/.test(text) && close > 0 ? text.slice(close + 1).trim() : undefined
}

export function readRecords({ lines }: Reply): JpnicReply {
  const parts: JpnicReply = { records: [], wider: [], narrower: [] }
  const { records } = parts
  let list: JpnicReply['lastList']
  lines.forEach((text, line) => {
    const range = list && listedRange(text)
    // A holder's name starts a line of a list, so it is known by the network beneath it and not by what it says.
    if (list && (range || (!/^-*$/.test(text) && listedRange(lines[line + 1])))) {
      parts[list.name].push({ line, count: 1, key: range ? 'range' : 'name', value: range ?? text.trim() })
      list.isFilled = Boolean(range)
      return
    }
    const [, label, value = ''] = LABELLED.exec(text) ?? []
    const previous = records.at(-1)?.at(-1)
    if (WIDER.test(text) || NARROWER.test(text)) {
      list = { name: WIDER.test(text) ? 'wider' : 'narrower', isFilled: false }
      parts.lastList = list
    } else if (label) {
      const key = KEYS.get(label) ?? ''
      const starts = key === 'handle' || key === 'asn' || (key === 'range' && (list || previous?.key !== 'range'))
      if (starts) records.push([])
      if (starts) list = undefined
      if (!list) records.at(-1)?.push({ line, count: 1, key, value: value.trim() })
    } else if (list) {
      list.isFilled ||= NO_MATCH.test(text)
    } else if (previous?.line === line - 1 && /^\s/.test(text) && text.trim() !== '') {
      records.at(-1)?.push({ line, count: 1, key: previous.key, value: text.trim() })
    }
  })
  return parts
}
