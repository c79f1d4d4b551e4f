/** RDAP services that run but are not in IANA's dns.json, each with its TLDs. Not generated. */
export const UNLISTED_RDAP: Record<string, string> = {
  'https://rdap.identitydigital.services/rdap/': 'ac ag bz io lc me mn pr sc sh vc',
  'https://rdap.centralnic.com/bh/': 'bh',
  'https://rdap.nic.ch/': 'ch',
  'https://rdap.registry.co/co/': 'co',
  'https://rdap.denic.de/': 'de',
  'https://rdap.centralnic.com/gl/': 'gl',
  'https://rdap.nic.li/': 'li',
  'https://rdap.mynic.my/rdap/': 'my',
  'https://rdap.nic.us/': 'us',
}
