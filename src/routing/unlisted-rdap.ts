/** RDAP services that run but are not in IANA's dns.json, each with its TLDs. Not generated. */
export const UNLISTED_RDAP: Record<string, string> = {
  'https://rdap.identitydigital.services/rdap/': 'ac ag bz io lc me mn pr sc sh vc',
  'https://rdap.centralnic.com/bh/': 'bh',
  'https://rdap.registry.co/co/': 'co',
  'https://rdap.denic.de/': 'de',
  'https://rdap.centralnic.com/gl/': 'gl',
  'https://rdap.mynic.my/rdap/': 'my',
  'https://rdap.ethiotelecom.et/rdap/': 'et',
  'https://rdap.reg.iq/rdap/': 'iq',
  'https://rdap.coccaregistry.org/': 'ki sb',
  'https://rdap.sk-nic.sk/sk/': 'sk',
  ...Object.fromEntries('af ch ci ga kn li mr so td tl us'.split(' ').map((tld) => [`https://rdap.nic.${tld}/`, tld])),
}
