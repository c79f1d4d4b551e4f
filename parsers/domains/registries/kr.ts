import type { BuiltInRegistry } from '../dialect/quirks.js'

/** KISA: the record in Korean, then the same in English. */
export default {
  servers: ['whois.kr'],
  checked: ['whois.kr'],
  queries: { domain: '{}' },
  layout: 'pairs',
  encoding: 'euc-kr',
  lang: 'ko',
  timeZone: 'Asia/Seoul',
  labels: {
    도메인이름: 'domain',
    등록인: 'registrant.localName',
    '등록인 주소': 'registrant.localAddress',
    '등록인 우편번호': 'registrant.postalCode',
    책임자: 'administrative.localName',
    '책임자 전자우편': 'administrative.email',
    '책임자 전화번호': 'administrative.phone',
    등록일: 'domain.created',
    '최근 정보 변경일': 'domain.changed',
    '사용 종료일': 'expires',
    등록대행자: 'registrar.localName',
    '등록정보 보호': 'domain.status',
    '차 네임서버 정보': 'nameserver',
    호스트이름: 'nameserver',
    'IP 주소': 'ip',
    AC: 'administrative',
  },
  phrases: { reserved: ['* restricted to specifically qualified registrants *'] },
  closing: ['kisa krnic whois service'],
  // The same service in EUC-KR.
  quirks: { mentions: ['oldwhois.kisa.or.kr'] },
} satisfies BuiltInRegistry
