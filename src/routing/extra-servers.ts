/** WHOIS servers that IANA's root database does not give. Not generated; an entry here wins over IANA's. */

/** Each host with the suffixes that it serves. */
export const EXTRA_SERVERS: Record<string, string> = {
  'whois.ripe.net': 'e164.arpa',
  'whois.co.ca': 'co.ca',
  'whois.centralnic.com': `ae.org br.com cn.com de.com eu.com gb.net gr.com jpn.com ru.com sa.com se.net uk.com uk.net us.com za.com
    jp.net com.de com.se co.com hu.net us.org za.bz`,
  'whois.registry.hk.com': 'hk.com hk.org inc.hk ltd.hk',
  'whois43.publiczone.org': 'nyc.mn cn.st',
  'whois.co.pl': 'co.pl',
  'whois.free.net': 'ac.ru',
  'whois.flexireg.net': 'com.ru msk.ru nov.ru spb.ru msk.su nov.su spb.su',
  'whois.nic.net.ru': 'org.ru pp.ru',
  'whois.biz.ua': 'biz.ua',
  'whois.co.ua': 'co.ua',
  'whois.pp.ua': 'pp.ua',
  'whois.in.ua': 'in.ua',
  'whois.net.ua': 'net.ua',
  'whois.lviv.ua': 'lviv.ua',
  'whois.crimea.ua': 'crimea.ua',
  'whois.sebastopol.ua': 'sebastopol.ua',
  'whois.yalta.ua': 'yalta.ua',
  'whois.gov.uk': 'gov.uk',
  'whois.nic.gov': 'fed.us',
  'coza-whois.registry.net.za': 'co.za',
  'org-whois.registry.net.za': 'org.za',
  'net-whois.registry.net.za': 'net.za',
  'web-whois.registry.net.za': 'web.za',
  'whois.gov.za': 'gov.za',
  'whois.identitydigital.services': 'bz lc',
}

/** Suffixes served by `whois.nic.SUFFIX`. For .pr IANA names another host, but this one is known to answer. */
export const WHOIS_NIC_SUFFIXES: string = `priv.at llyw.cymru gov.scot gov.wales net.ru ac.uk cd sl ga kw uk za pr able aetna aig americanexpress
  amex amica analytics aramco athleta axa banamex booking calvinklein caravan cbn cbre chase cisco citi
  citic dell dupont farmers ferrero flickr flir ford frontier ftr gap grainger hbo health homegoods
  homesense hsbc hyatt intuit ipiranga itau jmp jnj jpmorgan kpmg kred lanxess lilly lincoln marshalls
  mattel mint mlb nba netflix neustar nfl nike pfizer praxi pru prudential sas sohu staples statefarm
  target tjmaxx tjx tkmaxx vivo weather weatherchannel williamhill winners xn--mgba3a3ejt xn--nyqy26a
  xn--rhqv96g`
