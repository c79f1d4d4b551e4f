/** What any server may say in place of a record, parted by `|`. Each must be a whole line, or a whole status. */
import type { PhraseKind } from './kinds.js'

export const COMMON_PHRASES: { [kind in PhraseKind]?: string } = {
  throttled: `* limit exceeded *|* quota exceeded *|* limit reached *|* rate exceeded *|* rate reached *|
    * too many requests *|* too many queries *|* too many connections *|* too many simultaneous connections *|
    excessive querying *|maximum queries per *|* still in grace period *|you have exceeded *|you have reached *|
    the whois query quota for * has been exceeded|* has exceeded the established limit *|please go away for *|
    * request per second allowed *|queried interval is too short|number of allowed queries exceeded *|
    your access is too fast *|query rate limited *|rate limited|* exceeded the maximum allowable number of *|
    * exceeded query limit *|your ip * temporarily blocked *|server is busy *|server too busy *|
    server is too busy *|server busy *|* is overloaded *|server overloaded *|system is busy *|system busy *`,
  banned: 'requests of this client are not permitted *|you are not allowed to connect *|blacklisted you *',
  // Any of these is a ban too where its sentence says so.
  refused: `access denied *|error access denied *|permission denied *|connection refused *|you have been banned *|
    your ip * blocked *|your ip * blacklisted *|this tld has no whois server *`,
  retired: '* whois service has been retired *|* whois service has been discontinued *|* whois service is no longer *',
  notServed: 'tld is not supported|tld not supported *|* does not have any records for that zone',
  unavailable: `service unavailable *|service temporarily unavailable *|service is temporarily unavailable *|
    server can't process your request|* database is currently down|internal server error *|internal error *|
    connection attempt failed *|database error *|* unable to connect to * database *|
    * down for maintenance *|temporary failure *|timeout|please try again later`,
  invalid: `invalid|invalid domain name *|invalid domain|invalid input|invalid query|invalid request|invalid pattern|
    invalid characters *|invalid syntax *|malformed request|malformed query|incorrect domain name|not allowed|
    this name is invalid *|
    this domain cannot be registered because it contravenes *|domain name is invalid|wrong top level domain *|
    parameter value syntax error|parameter value range error|* invalid string|invalid domain name syntax|
    invalid name|invalid domain format *|invalid query format *|illegal characters *|illegal domain name *|
    malformed domain name *|bad domain name *|domain name syntax error *|domain name is not valid|domain is invalid|
    {} is not a valid domain name|{} is not a valid domain|{} is invalid|not a valid domain name *|domain name too long|
    domain name is too long *|domain name too short|domain name is too short *|dominio invalido|dominio inválido|
    nom de domaine invalide`,
  reserved: `reserved|restricted|prohibited|unassignable|reserved by *|reserved domain name|reserved domain|reserved name|
    name is reserved *|name is restricted from registration|this name is reserved *|this name is registry reserved *|
    this domain is reserved *|this domain name is reserved *|domain is reserved *|domain reserved|{} is reserved|
    the domain name is reserved *|domain {} is reserved *|* restricted domain name|prohibited string *|
    * the domain you requested is in the reserved list|the domain you requested is prohibited|
    this name is not available for registration|this domain name is not available for registration *|
    * domain can not be registered|domain cannot be registered|* has usage restrictions applied to it *|
    the registration of this domain is restricted *|reserved registry|reserved by the registry *`,
  notFound: `available|free|not found|not found {}|{} not found|not registered|no match|no match for|no match for {}|
    no match for domain {}|available no match for domain {}|no match found|no match found for {}|{} no match|no matches|
    no matches found|no found|no matching record|no matching records|no matching domain name found|
    no matching objects found|no data found|no data was found *|no entries found|no entries found for {}|
    no entries found for query {}|no entries found for domain {}|no entries found for the selected source *|
    no entries found in the * database|no entries found in the selected source *|no entries found in source *|
    {} no entries found|no object found|no objects found|object not found|object does not exist|key not found|
    nothing found|nothing found for this query|no results found|* no results were found|no record found|
    no records found|no record found for {}|no records found for {}|no records found for object {}|object {} not found|
    no records matching {} found|no domain records were found to match {}|
    no information was found matching that query|no information available about domain name {} *|no such domain|
    no such domain {}|domain not found|domain name not found|domain {} not found|domain unknown|domain not registered|
    domain {} not registered|domain {} not registred|domain {} is not registered *|domain does not exist|
    domain name {} does not exist *|{} domain name does not exist|the domain {} was not found|
    the domain {} is not registered|the domain name is not registered|the domain has not been registered|
    this domain name has not been registered|above domain name is not registered *|{} is not registered|
    the queried object does not exist|the queried object does not exist {}|
    the queried object does not exist * not found|the queried object does not exist no * found|
    the requested domain was not found *|we could not find the requested domain *|
    we do not have an entry in our database matching your query|this domain is not available in our whois database|
    sorry but domain {} not found in database|{} is free|{} is available|{} is available for registration|
    domain is available|domain {} is available *|data not found *|not registered the domain you have requested {} *|
    this query returned 0 objects|{} no existe|no se encontro el objeto *|nincs találat *|nincs talalat *|no match {}|
    domain is not registered|domain name is not registered|this domain is not registered|no entries found no match for *|
    no such object|domain {} does not exist|{} does not exist|the domain name {} is not registered|
    this domain is available for registration|dominio no encontrado|domaine introuvable|
    domain name {} not found|domain {} was not found|{} was not found|domain {} not found in * database|
    {} not found in * database|{} has not been registered|domain {} has not been registered|{} not registered|
    domain name {} is not registered|domain name {} is available *|no match for domain name {}|no matches for {}|
    no match found for domain {}|no matching record for {}|no matching record found|no matching records found|
    no entry found|no entry found for {}|no data found for {}|no result found|no results found for {}|no results for {}|
    no object found for {}|no information found for {}|no domain found|no records found for domain {}|
    the domain {} does not exist|the domain name {} was not found|the domain name {} is available *|
    the domain {} is available *|domain name does not exist|this domain does not exist|record not found|
    this domain name is available for registration|this domain name is not registered|available for registration|
    nothing found for {}|no information for {}|no data for {}|no record for {}|no entry found for query {}|
    {} is available for purchase|{} is not found|{} is currently available *|dominio no registrado|domaine non trouvé`,
  capped: 'aborting search *|* too many results *|* output truncated *|* more than * records found *',
}
