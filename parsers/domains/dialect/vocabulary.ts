/** The labels that any registry may use, parted by `|`. Digits, brackets, accents and punctuation do not count. */
import type { Role } from '../../record.js'
import type { LabelTarget } from './definition.js'

export const VOCABULARY: { [target in LabelTarget]?: string } = {
  domain: `domain|domain name|complete domain name|nom de domaine|domaine|dominio|nombre de dominio|nombre del dominio|
    nome de dominio|nome a dominio|domeinnaam|domena|домен|доменное имя|域名|information about|
    informations about`,
  alias: `query|ace|ascii|domain ace|domain name ace|puny name|punycode|unicode name|unicode domain|canonical name|idn|
    internationalized domain name|domain idn name|ace encoded`,
  variant: 'variant|variants|variant name|idn variant|idn variants|active variants|domain variant',
  'domain.handle': 'registry domain id|domain id|domain name id|domain roid|domain handle',
  handle: `handle|id|roid|nic hdl|nic handle|nic|nic hdl br|id contact|code|userid|pid`,
  'domain.status':
    'registration status|registry status|query status|epp status code|estatus del dominio|estado del dominio',
  status: 'status|epp status|statut|estado|estatus|stato|etat|статус|状态',
  'domain.created': `creation date|registration date|registration time|registered date|created date|create date|
    date registered|date created|date of registration|first registration date|domain name commencement date|
    entry created|registered on|activated on|date approved|fecha de registro|fecha de creacion|fecha de activacion|
    data de registo|data de criacao|дата регистрации|注册时间`,
  created:
    'created|created on|created at|registered|registration|activated|activation|assigned|date de creation|erstellt',
  'domain.changed': `updated date|update date|last updated date|modified date|modification date|last modified date|
    date last modified|date modified|entry updated|ultima actualizacion|fecha de modificacion|дата изменения`,
  changed: `changed|changed on|modified|modified on|updated|updated on|updated at|last update|last updated|
    last updated on|last modified|last changed|derniere modification|date de modification|geandert`,
  expires: `registry expiry date|registry expiration date|expiry date|expiration date|expire date|exp date|expiry|
    expires|expire|expired|expiration|expires on|expire on|expires at|expired on|expiration time|will expire on|
    currently expires|paid till|valid until|valid date|validity|renewal date|renewal|date renewal|date billed until|
    date d'expiration|fecha de vencimiento|fecha de expiracion|data de expiracao|data di scadenza|ablaufdatum|
    дата окончания|到期时间|过期时间`,
  registrarExpires: 'registrar registration expiration date|registrar expiration date|registrar expiry date',
  transferred: 'transferred|last transferred|last transferred date|transfer date|last transfer date',
  deleted: 'deleted|deletion date|date to delete|delete date|delete',
  databaseUpdated: `last update of whois database|last update of rdap database|whois database was last updated on|
    database last updated|last update of the whois database`,
  nameserver: `name server|name servers|nserver|nservers|ns|dns|dns name|dns server|dns servers|ns name|ns hostname|
    host name|servers|domain server|domain servers|domain servers in listed order|name servers in the listed order|
    name servers in listed order|name server in listed order|name server information|name servers information|
    current nameservers|name server hostname|name server ace|primary server|secondary server|primary name server|
    secondary name server|primary ns|secondary ns|tertiary ns|primary dns|secondary dns|primary server hostname|secondary server hostname|
    third server hostname|fourth server hostname|serveur de noms|serveurs de noms|serveur dns|servidor de nombres|
    servidores de nombre|servidores de nombres|servidor de nombres de dominio|servidores dns|dns серверы|
    domain name servers listed in order`,
  host: 'server name',
  ip: `ip|ip address|ip addresses|ipv|ipv address|ipv server|glue|name server ip|ns ip|ns ipv|ns ip address|
    ns netaddress|dns ipv|primary ip address|secondary ip address|primary ns ip|secondary ns ip|
    primary server netaddress|secondary server netaddress`,
  nameserverHandle: 'name server handle|name server id|registry name server id|host id',
  nameserverSet: 'nsset',
  keySet: 'keyset',
  dnssec: 'dnssec|dnssec signed|dnssec status|signed',
  ds: 'ds|ds record|ds records|ds data|ds rdata|dnssec ds data|dnssec ds records|signing key',
  dsKeyTag: 'key tag|ds key tag',
  dsAlgorithm: 'algorithm|key algo|ds algorithm',
  dsDigestType: 'digest type|key dgst t|ds digest type',
  dsDigest: 'digest|key dgst|ds digest',
  dnskey: 'dnskey|keys|dnssec keys|dnssec key data',
  remark: 'remarks|remark|descr|description|notes|comment|comments|reason|status reason|message|trouble',
  contact: 'contact|contact type',
  section: `domain information|domain name information|domain details|details|relevant dates|additional information|
    additional info|additional section|status information|source`,
  terms:
    'terms of use|terms|notice|note|disclaimer|important|copyright notice|please note|terminos de uso|status codes',

  registrant: `registrant|holder|owner|domain holder|domain owner|domain registrant|holder of domain name|titular|
    titulaire|inhaber|organization using domain name|domain owners registrant|owner main contact|registered for|
    владелец`,
  administrative: `admin|adm|administrative|administrativ|adminstrative|administrator|administrative contact agent|
    contacto administrativo|contact administratif`,
  technical: 'tech|tec|technical|contacto tecnico|contact technique|responsavel tecnico',
  billing: 'billing|bill|bil|contacto de cobranza|contacto financiero|contacto de facturacion|contact de facturation',
  noc: 'zone',
  registrar: `registrar|sponsoring registrar|current registrar|authorized agency|
    registrar of record|bureau d'enregistrement|registrador|регистратор|注册商`,
  reseller: 'reseller|registered through',
  abuse: 'abuse|registrar abuse|sponsoring registrar abuse',
  notifications: 'operations and notifications',
  'registrar.url': 'referral url|registration url',
  'registrar.whoisServer': 'whois server|registrar whois|whois tcp uri',

  name: 'name|person|person name|full name|role|nom|nombre|nome|имя',
  givenName: 'given name|first name|prenom',
  familyName: 'family name|last name|surname',
  organization: `organization|organisation|org|organization name|organisation name|org name|company|company name|
    organizacion|organizacao|организация`,
  street: 'street|street address|strasse',
  address: 'address|addr|postal address|post address|registered address|adresse|direccion|indirizzo|morada|адрес',
  city: 'city|locality|town|postal area|ville|ciudad|cidade|citta|ort|город',
  region: 'state|state province|province|state or province|region|provincia',
  postalCode: 'postal code|post code|zip|zip code|zip postal code|pcode|postal|code postal|codigo postal|plz',
  country: 'country|country code|country economy|country region|pays|pais|land|страна',
  phone: 'phone|phone number|telephone|telephone number|tel|voice|mobile|telefono|telefone|telefon|телефон',
  phoneExt: 'phone ext|phone extension|voice extn',
  fax: 'fax|fax no|fax number|facsimile|facsimile number|telecopie',
  faxExt: 'fax ext|fax extension|fax extn',
  email:
    'email|email address|e mailbox|mail|additional email|customer service email|courriel|correo|correo electronico',
  url: 'url|web|www|website|web page|homepage',
  whoisServer: 'whois host',
  ianaId: 'iana id',
  publicId: 'org id|organization id|id number|tax id|taxpayer id|register number|reg nr|vat id',
  kind: 'type',
  lang: 'language',
  private: 'anonymous',
  localName: 'person loc',
  localOrganization: 'organization loc',
  localAddress: 'address loc|postal code loc|country loc',
}

/** Contacts for which RDAP has no role. */
export const FURTHER_CONTACTS = 'security|legal|emergency|registration agent|trustee|local presence'

/** The registrar, unless the reply names another: then the reseller. */
export const PROVIDER = 'registration service provider|registration service provided by|registration service'

/** The words that give a role to a heading which is not known as a whole. */
export const ROLE_WORDS: [role: Role, words: RegExp][] = [
  ['technical', /\btech(?:nical)?\b/i],
  ['administrative', /\badmin(?:istrative)?\b/i],
  ['billing', /\bbilling\b/i],
  ['registrant', /\b(?:registrant|holder|owner|using (?:the )?domain)\b/i],
]
