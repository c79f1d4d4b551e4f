import type { BuiltInRegistry } from '../dialect/quirks.js'
import afnic from './afnic.js'
import am from './am.js'
import ar from './ar.js'
import at from './at.js'
import au from './au.js'
import ausregistry from './ausregistry.js'
import ax from './ax.js'
import be from './be.js'
import bg from './bg.js'
import bn from './bn.js'
import bo from './bo.js'
import br from './br.js'
import by from './by.js'
import centralnic from './centralnic.js'
import ch from './ch.js'
import channelIsles from './channel-isles.js'
import cira from './cira.js'
import cl from './cl.js'
import cn from './cn.js'
import cocca from './cocca.js'
import cr from './cr.js'
import cz from './cz.js'
import de from './de.js'
import dk from './dk.js'
import dz from './dz.js'
import edu from './edu.js'
import ee from './ee.js'
import es from './es.js'
import eu from './eu.js'
import fi from './fi.js'
import freenom from './freenom.js'
import godaddyRegistry from './godaddy-registry.js'
import govZa from './gov-za.js'
import hk from './hk.js'
import hr from './hr.js'
import hu from './hu.js'
import iana from './iana.js'
import identityDigital from './identity-digital.js'
import iis from './iis.js'
import il from './il.js'
import im from './im.js'
import ir from './ir.js'
import is from './is.js'
import it from './it.js'
import jisc from './jisc.js'
import jp from './jp.js'
import jwhoisserver from './jwhoisserver.js'
import kg from './kg.js'
import kr from './kr.js'
import kz from './kz.js'
import ls from './ls.js'
import lt from './lt.js'
import lu from './lu.js'
import lv from './lv.js'
import mc from './mc.js'
import md from './md.js'
import mk from './mk.js'
import mo from './mo.js'
import mw from './mw.js'
import mx from './mx.js'
import name from './name.js'
import nc from './nc.js'
import no from './no.js'
import nz from './nz.js'
import pf from './pf.js'
import pk from './pk.js'
import pl from './pl.js'
import plain from './plain.js'
import privAt from './priv-at.js'
import pt from './pt.js'
import ro from './ro.js'
import rs from './rs.js'
import ruZones from './ru-zones.js'
import sa from './sa.js'
import sg from './sg.js'
import si from './si.js'
import sidn from './sidn.js'
import sk from './sk.js'
import sm from './sm.js'
import sn from './sn.js'
import st from './st.js'
import tci from './tci.js'
import tg from './tg.js'
import th from './th.js'
import tm from './tm.js'
import tn from './tn.js'
import tr from './tr.js'
import tucows from './tucows.js'
import tw from './tw.js'
import tz from './tz.js'
import ua from './ua.js'
import ug from './ug.js'
import uk from './uk.js'
import uy from './uy.js'
import uz from './uz.js'
import ve from './ve.js'
import verisign from './verisign.js'
import zarc from './zarc.js'

export const REGISTRIES: readonly BuiltInRegistry[] = [
  afnic,
  am,
  ar,
  at,
  au,
  ausregistry,
  ax,
  be,
  bg,
  bn,
  bo,
  br,
  by,
  centralnic,
  ch,
  channelIsles,
  cira,
  cl,
  cn,
  cocca,
  cr,
  cz,
  de,
  dk,
  dz,
  edu,
  ee,
  es,
  eu,
  fi,
  freenom,
  godaddyRegistry,
  govZa,
  hk,
  hr,
  hu,
  iana,
  identityDigital,
  iis,
  il,
  im,
  ir,
  is,
  it,
  jisc,
  jp,
  jwhoisserver,
  kg,
  kr,
  kz,
  ls,
  lt,
  lu,
  lv,
  mc,
  md,
  mk,
  mo,
  mw,
  mx,
  name,
  nc,
  no,
  nz,
  pf,
  pk,
  pl,
  plain,
  privAt,
  pt,
  ro,
  rs,
  ruZones,
  sa,
  sg,
  si,
  sidn,
  sk,
  sm,
  sn,
  st,
  tci,
  tg,
  th,
  tm,
  tn,
  tr,
  tucows,
  tw,
  tz,
  ua,
  ug,
  uk,
  uy,
  uz,
  ve,
  verisign,
  zarc,
]
